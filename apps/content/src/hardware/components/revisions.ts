import type { RevisionStep } from '@countersign/contracts';

export const FIRST_REVISION = '1.A';

function partsOf(revision: string): { major: number; minor: string } {
  const [major, minor = ''] = revision.split('.');
  return { major: Number(major), minor };
}

/** Letters run like a spreadsheet's columns: Y, Z, AA, AB. */
function nextLetters(letters: string): string {
  if (letters === '') return 'A';
  const [front, last] = [letters.slice(0, -1), letters.slice(-1)];
  return last === 'Z' ? `${nextLetters(front)}A` : front + String.fromCharCode(last.charCodeAt(0) + 1);
}

export function nextRevision(revision: string, step: RevisionStep = 'minor'): string {
  const { major, minor } = partsOf(revision);
  return step === 'major' ? `${major + 1}.A` : `${major}.${nextLetters(minor)}`;
}

export function isBefore(revision: string, other: string): boolean {
  const [a, b] = [partsOf(revision), partsOf(other)];
  if (a.major !== b.major) return a.major < b.major;
  return a.minor.length === b.minor.length ? a.minor < b.minor : a.minor.length < b.minor.length;
}
