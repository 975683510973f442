import type { ImportedDecision } from '../../knowledge/decisions/import-decisions';
import { quoted } from '../files/findings';
import { finderAmong } from './find-record';
import type { AdrRecord } from './read-adrs';
import { keyWithFolder, slugOf, stemOf } from './source-keys';
import type { Reference } from './successions';

export type ExistingDecision = Pick<
  ImportedDecision,
  'sourceKey' | 'statement' | 'rationale' | 'status' | 'number'
> & {
  createdAt: string;
};

export type LinkedRecord = ImportedDecision & Pick<AdrRecord, 'file' | 'tags' | 'fields'>;

type Existing = Map<string, ExistingDecision>;

const GUESSES = { name: 'the words of its name', title: 'its title', number: 'its number' };

/**
 * The key that each record is known by. An earlier import may have known it by another: with or without its folder, as
 * that depends on the files sent with it, or by the number that it had then.
 */
function keysFor(records: AdrRecord[], prefix: string, existing: Existing, warnings: string[]): string[] {
  const taken = new Set(records.map(({ key }) => prefix + key));
  const free = [...existing.values()].filter(
    ({ sourceKey }) => sourceKey.startsWith(prefix) && !taken.has(sourceKey),
  );
  const bySlug = Map.groupBy(free, ({ sourceKey }) => slugOf(stemOf(sourceKey)));
  return records.map(({ file, key, rationale }) => {
    if (existing.has(prefix + key)) return prefix + key;
    const earlier = bySlug.get(slugOf(stemOf(file)))?.find(({ sourceKey, rationale: text }) => {
      const own = sourceKey.slice(prefix.length);
      const isOfThisSource = !own.includes('/') || own === keyWithFolder(file);
      return (
        isOfThisSource &&
        !taken.has(sourceKey) &&
        text === rationale &&
        (text !== '' || stemOf(own) === stemOf(file))
      );
    });
    if (!earlier) return prefix + key;
    taken.add(earlier.sourceKey);
    warnings.push(
      `${file}: it was taken for the decision imported as ${earlier.sourceKey}, which has the same text.`,
    );
    return earlier.sourceKey;
  });
}

/** Gives the records their keys, and turns their references into the keys of this import's records or earlier ones. */
export function linkRecords(
  records: AdrRecord[],
  prefix: string,
  existing: Existing,
  warnings: string[],
): LinkedRecord[] {
  const keys = keysFor(records, prefix, existing, warnings);
  const keyOf = new Map(records.map(({ key }, at) => [prefix + key, keys[at] as string]));
  const here = records.map((record) => ({ ...record, key: prefix + record.key }));
  const sent = new Set(keys);
  const earlier = [...existing.values()]
    .filter(({ sourceKey }) => sourceKey.startsWith(prefix) && !sent.has(sourceKey))
    .map((decision) => ({ ...decision, key: decision.sourceKey }));
  const [findHere, findAnywhere] = [finderAmong(here), finderAmong([...here, ...earlier])];

  return records.map(({ key, date, number, supersedes, supersededBy, ...record }) => {
    const resolve = (reference: Reference): string[] => {
      const near = findHere(reference, record.file);
      const found = near && !near.guessedBy ? near : (findAnywhere(reference, record.file) ?? near);
      const named =
        reference.file ?? (reference.title ? quoted(reference.title) : `number ${reference.number}`);
      const refers = `${record.file}: it refers to ${named}, which`;
      if (!found) warnings.push(`${refers} names no one record, so no link was made.`);
      if (found?.guessedBy)
        warnings.push(`${refers} was taken to mean ${found.key}, by ${GUESSES[found.guessedBy]}.`);
      return found ? [keyOf.get(found.key) ?? found.key] : [];
    };
    return {
      ...record,
      sourceKey: keyOf.get(prefix + key) as string,
      number: number ?? null,
      decidedAt: date ? `${date}T00:00:00.000Z` : null,
      supersedes: [...new Set(supersedes.flatMap(resolve))],
      supersededBy: [...new Set(supersededBy.flatMap(resolve))],
    };
  });
}
