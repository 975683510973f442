import { REVISION_PATTERN, type RevisionScheme, type RevisionStep } from '@countersign/contracts';

/** A revision's form tells its scheme, so a component goes on in its own when the library's changes. */
export function schemeOf(revision: string): RevisionScheme {
  if (revision.includes('.')) return '1.A';
  if (/^\d/.test(revision)) return '01';
  return /\d/.test(revision) ? 'A1' : 'A';
}

export const isRevisionOf = (text: string, scheme: RevisionScheme): boolean =>
  REVISION_PATTERN.test(text) && schemeOf(text) === scheme;

/** The runs of digits and of letters, the weightier first. */
const countersOf = (revision: string): string[] => revision.match(/\d+|[A-Z]+/g) ?? [];
const isNumber = (counter: string): boolean => /^\d/.test(counter);

/** Letters run like a spreadsheet's columns: Y, Z, AA, AB. */
function nextLetters(letters: string): string {
  if (letters === '') return 'A';
  const [front, last] = [letters.slice(0, -1), letters.slice(-1)];
  return last === 'Z' ? `${nextLetters(front)}A` : front + String.fromCharCode(last.charCodeAt(0) + 1);
}

const next = (counter: string): string =>
  isNumber(counter) ? String(Number(counter) + 1).padStart(counter.length, '0') : nextLetters(counter);

export function nextRevision(revision: string, step: RevisionStep = 'minor'): string {
  const [major = '', minor] = countersOf(revision);
  if (!minor) return next(major);
  const counters =
    step === 'major'
      ? [next(major), isNumber(minor) ? '1'.padStart(minor.startsWith('0') ? minor.length : 1, '0') : 'A']
      : [major, next(minor)];
  return counters.join(schemeOf(revision) === '1.A' ? '.' : '');
}

const SORTED_WIDTH = 10;
const sortKeyOf = (revision: string): string =>
  countersOf(revision)
    .map((counter) => counter.padStart(SORTED_WIDTH, '0'))
    .join();

/** For two revisions of one scheme. */
export const isBefore = (revision: string, other: string): boolean => sortKeyOf(revision) < sortKeyOf(other);

/** Of the revisions that a component has had, one that the proposed revision would go back from. */
export const revisionNotBefore = (proposed: string, earlier: string[]): string | undefined =>
  earlier.findLast((revision) => schemeOf(revision) === schemeOf(proposed) && !isBefore(revision, proposed));
