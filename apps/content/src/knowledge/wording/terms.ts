// The terms of accepted decisions are stored. After a change here, raise the `stateVersion` of decisions.
import { stemmer } from 'stemmer';

const listed = (words: string): string[] => words.trim().split(/\s+/);

/** Grammar, and the words that give a rule its force and say nothing of its matter. */
const EMPTY_WORDS = new Set(
  listed(`a an the this that these those it its we our us they their them i you your s is are was were be been being am
    has have had having do does did done will would shall should must may might can could to of in on at by for from with
    into onto as and or but if then than so such there here via over through throughout across per about up out within
    all any each every always only also too both still now currently just very which who what when where
    use uses used using adopt adopts adopted choose chooses chose chosen prefer prefers preferred decide decided agree
    agreed allow allows allowed permit permits permitted require requires required mandatory need needs needed enable
    enables enabled turn turned stay stays remain remains apply applies applied get gets continue continues ensure
    run runs make makes made perform performs performed`),
);

/** Irregular forms, other spellings and plain synonyms, each line led by the word that stands for them. */
const SAME_WORDS = `keep kept retain retained retains retention; write written wrote; build built; send sent; hold held;
  draw drawn; show shown; buy bought; sell sold; hide hidden; choose choice; take taken; give given; drive driven;
  store persist persisted persists storage; database databases db dbs; repository repositories repo repos;
  aluminium aluminum; colour color colors colours; grey gray; mould mold molded; licence license licensed licenses;
  postgresql postgres; kubernetes k8s; javascript js; typescript ts; golang go; configuration config;
  application applications app apps; authentication auth; dependency dependencies; administrator administrators admin admins;
  expire valid expiry lifetime; assemble assembly; delete deletion; frontend front-end; backend back-end;
  asynchronous async asynchronously; synchronous sync synchronously; automatic automatically automated; manual manually`;

/** Anything longer is a key or a hash, which has no stem. */
const LONGEST_WORD = 40;

const STANDS_FOR = new Map(
  SAME_WORDS.split(';')
    .map(listed)
    .flatMap((words) => words.map((word) => [word, words[0] as string] as const)),
);

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+[+#]*/gu) ?? [];

/** What is left of a word when its inflection and spelling are taken away. */
export function termOf(word: string): string {
  if (word.length > LONGEST_WORD) return word;
  const american = (STANDS_FOR.get(word) ?? word).replace(/(?<=...)is(e[sd]?|ing|ations?)$/, 'iz$1');
  // The stemmer leaves "deploy" of "deployment", and "deploi" of "deploys".
  return stemmer(american).replace(/y$/, 'i');
}

/** The words that say what a text is about, as terms and in their order. */
export const termsOf = (text: string): Set<string> =>
  new Set(wordsOf(text).flatMap((word) => (EMPTY_WORDS.has(word) ? [] : termOf(word))));
