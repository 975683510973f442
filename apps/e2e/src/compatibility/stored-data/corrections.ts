import type { Json } from '@countersign/testing';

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
