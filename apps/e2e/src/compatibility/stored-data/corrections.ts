import type { Json } from '@countersign/testing';
import type { Reading } from './readings';

interface Correction {
  /** The release that gave the wrong result. */
  release: string;
  /** Matches the readings' names. */
  reading: RegExp;
  field: string;
  was: unknown;
  is: unknown;
}

/** Results in frozen readings that have since been corrected. Each has its line in docs/upgrading.md. */
const CORRECTIONS: Correction[] = [
  {
    release: '0.1.0',
    reading: /\/roles$/,
    field: 'description',
    was: 'Reads components and assemblies.',
    is: 'Reads components and assemblies, as last released.',
  },
];

/** A frozen answer as the present version must give it. */
export function corrected(version: string, name: string, answer: Json): Json {
  const corrections = CORRECTIONS.filter(({ release, reading }) => release === version && reading.test(name));
  return JSON.parse(JSON.stringify(answer), (key, value) => {
    const correction = corrections.find(
      ({ field, was }) => field === key && JSON.stringify(was) === JSON.stringify(value),
    );
    return correction ? correction.is : value;
  });
}

/**
 * Whether a reading's answer is now so different that a spec of its own states it. In 0.1.0 the Supplier, who alone
 * lists components with a sign-in's token, saw edits that were not released.
 */
export const isRestated = (version: string, { name, headers }: Pick<Reading, 'name' | 'headers'>): boolean =>
  version === '0.1.0' && name === 'components.get {}' && 'authorization' in headers;
