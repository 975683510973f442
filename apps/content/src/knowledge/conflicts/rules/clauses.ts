/** A sentence, or a part of one, in the plainest words that say the same. */
export interface Clause {
  text: string;
  /** What it turns down in passing: "Vue" in "React instead of Vue". */
  alternative?: string;
  /** The cases that it leaves out. */
  exception?: string;
}

const MAX_SENTENCES = 12;

const REASON =
  /,? (?:because|since|so that|in order to|due to|to (?:save|avoid|reduce|keep|improve))\b.*|, (?:which|as)\b.*/i;
const EXCEPTION = /,? (?:except|unless|other than|apart from) (.+)/i;
const PURPOSE = '(?= (?:for|in|on|as|to) |,|$)';
const ALTERNATIVE = new RegExp(
  `(?:,? (?:instead of|rather than|in place of)|, not| and not) (.+?)${PURPOSE}`,
  'i',
);

/** Ways of saying "use this", or "use this instead of that", and how to say them so. */
const REPHRASINGS: [RegExp, string][] = [
  [/^(?:therefore|thus|so|going forward|from now on),? /i, ''],
  [/^(?:we|the team)(?: have| has)? (?:decided|agreed?|chose|propose) (?:to|that) /i, ''],
  [/^we(?:['’]ll| will| shall| should| must| are going to)? /i, ''],
  [/^instead of ([^,]+), (?:we (?:will )?)?(.+)/i, '$2 instead of $1'],
  [/^(?:go with|standardi[sz]e on|settle on|select) /i, 'Use '],
  [new RegExp(`^replace (.+?) (?:with|by) (.+?)${PURPOSE}`, 'i'), 'Use $2 instead of $1'],
  [
    new RegExp(`^(?:migrate|move|switch) (?:away )?from (.+?) to (.+?)${PURPOSE}`, 'i'),
    'Use $2 instead of $1',
  ],
  [/^(?:migrate|move|switch) (.+?) from (.+?) to (.+)/i, 'Use $3 instead of $2 for $1'],
  [/^(?:migrate|move|switch) to /i, 'Use '],
  [/^(prefer|choose|favou?r) (.+?) over /i, 'Use $2 instead of '],
  [/^(.+?) (?:is|are|(?:will|shall|must|should) be) (?:used|adopted|chosen)\b/i, 'Use $1'],
  [/^(\S+(?: \S+)?) (?:is|will be) our /i, 'Use $1 as '],
  [/^(?:drop|remove|retire|abandon|phase out|deprecate|discontinue) /i, 'No '],
];

function clauseOf(sentence: string): Clause {
  const plain = REPHRASINGS.reduce(
    (text, [pattern, replacement]) => text.replace(pattern, replacement),
    sentence.replace(REASON, '').replace(EXCEPTION, ''),
  );
  return {
    text: plain.replace(ALTERNATIVE, ''),
    alternative: ALTERNATIVE.exec(plain)?.[1],
    exception: EXCEPTION.exec(sentence)?.[1],
  };
}

/** The clauses of a text. A question decides nothing. */
export function clausesOf(text: string): Clause[] {
  return text
    .split(/(?<!\b(?:e\.g|i\.e|etc|vs))[.;!](?:\s|$)|(?<=\?)\s|\n|,? but |,? and (?=never|do not|don['’]t)/)
    .map((sentence) => sentence.replace(/\s+/g, ' ').trim())
    .filter((sentence) => sentence && !sentence.endsWith('?'))
    .slice(0, MAX_SENTENCES)
    .map(clauseOf);
}
