import { extractQuantities, type Quantity } from './quantities';

/** Gives a word's stem, or nothing for a word too common to mean anything. */
export type Stemmer = (word: string) => string | undefined;

/** What one sentence says, as far as the rules can tell. */
export interface Claim {
  /** The words that turn it into a ban, if it is one. */
  negation: string | null;
  terms: Set<string>;
  quantities: Quantity[];
  /** What it picks, and for what: "PostgreSQL" for "the order database". */
  choice: { text: string; picked: Set<string>; topic: Set<string>; link: string } | null;
  /** It adds to what may exist already, as "also" and "supports" do. */
  isAdditive: boolean;
}

const MAX_SENTENCES = 10;

const NEGATION =
  /\b(?:no longer|stop using|\w+n['’]t|cannot|not|no|never|without|off|optional|avoid(?:s|ed)?|forbid(?:s|den)?|prohibit(?:s|ed)?|ban(?:s|ned)?|disallow(?:s|ed)?|disable[sd]?)\b(?!-)/gi;
const ADDITIVE = /\b(?:also|too|supports?|includes?|offers?|accepts?|may|can)\b/i;
/** "React instead of Vue for the dashboard" picks React. */
const ALTERNATIVE = /,? (?:instead of|rather than) .+?(?= (?:for|in|on|as|to) |$)/i;

/** Words that give a rule its force, and say nothing of its matter. */
const MODAL_WORDS = new Set(
  `must shall may might always every use uses used using adopt adopts choose chose prefer prefers preferred allow allows
   allowed permit permits permitted require requires required mandatory need needs enable enables enabled turn turned
   stay stays apply applies applied get gets`.split(/\s+/),
);

const PICK = '(?:uses?|adopts?|choose|chose|prefers?)';
/** The ways in which a sentence picks something, the most telling first. */
const CHOICES = [
  new RegExp(`^(?<before>.*?)\\b${PICK} (?<picked>.+?)(?<after> (?:for|as|in|on|to) .+)?$`, 'i'),
  /^(?<before>.+) (?<link>in|from|of|over|through|via|with|using|on|by) (?<picked>.+)$/i,
];

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+[+#]*/gu) ?? [];

function claimOf(sentence: string, stem: Stemmer): Claim {
  const termsOf = (text = ''): Set<string> =>
    new Set(wordsOf(text).flatMap((word) => (MODAL_WORDS.has(word) ? [] : (stem(word) ?? []))));
  const { quantities, rest } = extractQuantities(sentence.replace(ALTERNATIVE, ''));
  const negations = rest.match(NEGATION) ?? [];
  const plain = rest.replace(NEGATION, ' ').replace(/\s+/g, ' ').trim();
  const parts = CHOICES.map((pattern) => pattern.exec(plain)?.groups).find(Boolean);
  return {
    negation: negations.length % 2 === 1 ? negations.join(' … ') : null,
    terms: termsOf(plain),
    quantities,
    choice: parts?.picked
      ? {
          text: parts.picked,
          picked: termsOf(parts.picked),
          topic: termsOf(`${parts.before} ${parts.after ?? ''}`),
          link: parts.link?.toLowerCase() ?? 'use',
        }
      : null,
    isAdditive: ADDITIVE.test(sentence),
  };
}

export function claimsOf(statement: string, stem: Stemmer): Claim[] {
  return statement
    .split(/[.;!](?:\s|$)|\n/)
    .map((sentence) => sentence.replace(/\s+/g, ' ').trim())
    .filter(Boolean)
    .slice(0, MAX_SENTENCES)
    .map((sentence) => claimOf(sentence, stem));
}
