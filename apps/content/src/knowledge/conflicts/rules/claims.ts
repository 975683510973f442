import { termsOf } from '../../wording/terms';
import { type Clause, clausesOf } from './clauses';
import { type Denial, denialsIn, type Option, optionsIn, withoutDenials } from './options';
import { extractQuantities, type Quantity } from './quantities';

/** What a clause picks, and for what: "PostgreSQL" for "the order database". */
export interface Choice {
  text: string;
  picked: Set<string>;
  topic: Set<string>;
  link: string;
  /** "The API uses JSON" names only a user, which can use much else besides. */
  hasPurpose: boolean;
}

/** What one clause says, as far as the rules can tell. */
export interface Claim {
  force: 'required' | 'allowed' | 'optional' | 'banned';
  /** The words that make it optional or a ban. */
  negation: string;
  terms: Set<string>;
  /** The terms of what it turns down in passing, which also say what it is about. */
  alternative: Set<string>;
  exception: Set<string>;
  quantities: Quantity[];
  choice: Choice | undefined;
  /** The known options and denials in what it says of its subject. In the subject, they only name that. */
  options: Option[];
  denials: Denial[];
  /** The terms of what it says of its subject. */
  predicate: Set<string>;
  /** The terms that "only" singles out. */
  only: Set<string>;
  /** It adds to what may exist already, as "also" and "supports" do. */
  isAdditive: boolean;
  /** Its verb takes any number of objects, as "complies with" does. */
  isCumulative: boolean;
  /** It says "all", "every" or "always". */
  isUniversal: boolean;
  /** The sentence, if it is from a Decision section and not from the statement. */
  quote?: string;
}

const NEGATION =
  /\b(?:no longer|stop(?= \w+ing)|\w+n['’]t|cannot|not|no|never|without|off|optional|avoid(?:s|ed)?|forbid(?:s|den)?|prohibit(?:s|ed)?|ban(?:s|ned)?|disallow(?:s|ed)?|disable[sd]?)\b(?!-)/gi;
const OPTIONAL = /\boptional\b|(?:\bnot|n['’]t|\bno) (?:need|require|mandatory|have to)|\bneed not\b/i;
const ALLOWED = /\b(?:may|can|allow(?:s|ed)?|permit(?:s|ted)?)\b/i;
const ADDITIVE =
  /\b(?:also|too|additionally|support(?:s|ed)?|includes?|offers?|accepts?|may(?! be up to)|can)\b/i;
const CUMULATIVE =
  /\b(?:compl(?:y|ies|iant|iance)|conform\w*|adheres?|meets?|satisf\w+|follows?|certified|compatible|integrat\w+|interoperat\w+|(?:test|review|approv|protect|check|inspect|validat|verifi|monitor|document|notifi|audit|translat|mark|label|equipp|suppli|shipp)l?ed (?:by|on|in|with|from|against)|available|depends?|resistant|works? (?:with|on)|contains?|provides?|consists?|comes? with|ships? with)\b/i;
const UNIVERSAL = /\b(?:all|every|each|any|always|everywhere|throughout)\b/i;

const VERBS =
  `is are was were be has have must shall should will may can cannot do does needs? requires? uses? runs?
  supports? stays? ships? talks? communicates? charges? connects? allocates? stores? keeps? gets?`.split(
    /\s+/,
  );
const VERB = new RegExp(`\\b(?:${VERBS.join('|')})\\b`, 'i');
const IMPERATIVE =
  /^(?:(?:do not|don['’]t|never|always) \w+|use|adopt|choose|prefer|avoid|no|keep|store|write|build|host|deploy|make|run|release|render|apply|send)\b/i;
/** What follows says what a rule is for or when it holds, and not what it picks. */
const CIRCUMSTANCE = / (?:for|when|while|during|if) .*/i;
const ONLY = new RegExp(`\\bonly (.+?)(?= (?:${VERBS.join('|')}|for|in|on|to)\\b|$)`, 'i');

/** The ways in which a sentence picks something, the most telling first. */
const CHOICES = [
  /^(?<before>.*?)\b(?:uses?|adopts?|choose|chose|prefers?) (?<picked>.+?)(?<after> (?:for|as|in|on|to) .+)?$/i,
  /^(?<before>.+) (?<link>in|from|of|over|through|via|with|using|on|by) (?<picked>.+)$/i,
];

function choiceIn(text: string): Choice | undefined {
  const parts = CHOICES.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  if (!parts?.picked) return undefined;
  const { before = '', picked, after = '', link } = parts;
  return {
    text: picked,
    picked: termsOf(picked),
    topic: termsOf(`${before} ${after}`),
    link: link?.toLowerCase() ?? 'use',
    hasPurpose: !!link || (after ? /\b(?:for|as|to) /.test(after) : termsOf(before).size === 0),
  };
}

/** What a clause says of its subject. A title without a verb, such as "PostgreSQL for orders", is all predicate. */
function predicateOf(text: string): string {
  const at = IMPERATIVE.test(text) ? 0 : text.search(VERB);
  const said = at >= 0 ? text.slice(at) : / (?:for|as) /.test(text) ? text : text.replace(/^\S+ \S+/, '');
  return said.replace(CIRCUMSTANCE, '');
}

function claimOf({ text, alternative = '', exception = '' }: Clause): Claim {
  const { quantities, rest } = extractQuantities(text);
  const negations = rest.match(NEGATION) ?? [];
  const plain = rest.replace(NEGATION, ' ').replace(/\s+/g, ' ').trim();
  const isNegated = negations.length % 2 === 1;
  const negated = OPTIONAL.test(text) ? 'optional' : 'banned';
  const predicate = predicateOf(text);
  const only = termsOf(ONLY.exec(plain)?.[1] ?? '');
  return {
    force: isNegated ? negated : ALLOWED.test(text) ? 'allowed' : 'required',
    negation: negations.join(' … '),
    terms: termsOf(withoutDenials(plain)).union(new Set(denialsIn(plain).map(({ root }) => `non-${root}`))),
    alternative: termsOf(alternative),
    exception: termsOf(exception),
    quantities,
    choice: choiceIn(plain),
    options: optionsIn(predicate),
    denials: denialsIn(predicate),
    predicate: termsOf(withoutDenials(predicate)),
    only,
    isAdditive: ADDITIVE.test(text),
    isCumulative: CUMULATIVE.test(text),
    isUniversal: UNIVERSAL.test(text),
  };
}

/** "Use React instead of Vue for the dashboard" also says "no Vue for the dashboard". */
function claimsIn(clause: Clause): Claim[] {
  const claim = claimOf(clause);
  if (!clause.alternative || claim.force === 'banned' || !claim.choice) return [claim];
  const turnedDown = claimOf({ text: `Use ${clause.alternative}` });
  const { terms } = turnedDown;
  const ban: Claim = {
    ...turnedDown,
    force: 'banned',
    negation: `instead of ${clause.alternative}`,
    terms: terms.union(claim.choice.topic),
  };
  return terms.isSubsetOf(claim.terms) ? [claim] : [claim, ban];
}

const CHOSEN_OPTION = /^chosen option:? ["“']?(.+?)["”']?(?:,? because .*|\.?)$/im;
/** These lean on an earlier sentence, or lead up to a list, so they say nothing by themselves. */
const DEPENDENT = /^(?:it|its|this|that|these|those|they|there|if|when|otherwise|for example|e\.g)\b|:$/i;
const TITLE_OPENING = /^(?:use|choose|choice of|select(?:ion of)?|pick|which) /i;

/** What a decision says, in its statement and in its Decision section. */
export function claimsOf(statement: string, section = ''): Claim[] {
  const inSection = clausesOf(section.replace(CHOSEN_OPTION, 'Use $1'))
    .filter(({ text }) => !DEPENDENT.test(text))
    .flatMap((clause) => {
      // A bare "We will use PostgreSQL" is about whatever the title names.
      const choice = choiceIn(clause.text);
      const isBare = choice?.link === 'use' && choice.topic.size === 0;
      const text = isBare ? `${clause.text} for ${statement.replace(TITLE_OPENING, '')}` : clause.text;
      return claimsIn({ ...clause, text }).map((claim) => ({ ...claim, quote: clause.text }));
    })
    .filter(({ terms, quantities }) => terms.size + quantities.length > 1);
  return [...clausesOf(statement).flatMap(claimsIn), ...inSection];
}
