import type { Spec } from '@countersign/contracts';
import { type Column, headingKey, type Layout, SPEC_PREFIX } from './columns';
import type { DataRow } from './sections';

/** What a row says about its part. Empty text is what it does not say. */
export interface Part {
  name: string;
  /** False if the name was made from the value or another column. */
  isNamed: boolean;
  cpn: string;
  mpn: string;
  /** Altium's LibRef is a part number in some libraries, and in others a symbol that all resistors share. */
  isMpnDoubtful: boolean;
  manufacturer: string;
  description: string;
  specs: Spec[];
  revision: string;
  status: string;
}

const NO_VALUE = /^([-–—?*.]*|n\/?a|#n\/a|none|null|tb[dac]|unknown|generic|any|dn[pfi])$/i;
const MAX_NAME_LENGTH = 255;
const MAX_SPECS = 200;

function specsOf({ text, texts }: DataRow, { specs, headings }: Layout): Spec[] {
  const all = [
    { name: 'Value', value: text('value') },
    { name: 'Footprint', value: text('footprint') },
    // A source needs a part number, so a manufacturer without one is kept as a spec.
    { name: 'Manufacturer', value: NO_VALUE.test(text('partNumber')) ? text('manufacturer') : '' },
    ...specs.map((at) => ({
      name: (headings[at] as string).replace(SPEC_PREFIX, '').replace(/\s+/g, ' '),
      value: texts[at] ?? '',
    })),
  ].filter(({ value }) => value);
  return [...Map.groupBy(all, ({ name }) => name.toLowerCase()).values()].map((same) => ({
    name: same[0]?.name as string,
    value: [...new Set(same.map(({ value }) => value))].join('; '),
  }));
}

export function partOf(data: DataRow, layout: Layout): Part {
  const { text } = data;
  const stated = (column: Column): string => (NO_VALUE.test(text(column)) ? '' : text(column));
  const standIn =
    stated('value') || stated('partNumber') || text('description') || text('footprint') || text('value');
  const mpnHeading = layout.headings[layout.columns.partNumber ?? -1] ?? '';
  return {
    name: text('name') || standIn.replace(/\s+/g, ' ').slice(0, MAX_NAME_LENGTH).toWellFormed().trim(),
    isNamed: text('name') !== '',
    cpn: stated('cpn'),
    mpn: stated('partNumber'),
    isMpnDoubtful: headingKey(mpnHeading) === 'libref',
    manufacturer: stated('manufacturer'),
    description: text('description'),
    specs: specsOf(data, layout),
    revision: text('revision').toUpperCase(),
    status: text('status'),
  };
}

/** What of a part is too long for a component, if anything is. */
export function excessOf({ name, cpn, mpn, manufacturer, description, specs }: Part): string | undefined {
  const lengths: [what: string, text: string, max: number][] = [
    ['name', name, MAX_NAME_LENGTH],
    ['CPN', cpn, 100],
    ['part number', mpn, MAX_NAME_LENGTH],
    ['manufacturer', manufacturer, MAX_NAME_LENGTH],
    ['description', description, 10_000],
    ...specs.map(({ name }): [string, string, number] => ['heading of a column', name, MAX_NAME_LENGTH]),
    ...specs.map(({ name, value }): [string, string, number] => [name, value, 1000]),
  ];
  const [what, , max] = lengths.find(([, text, limit]) => text.length > limit) ?? [];
  if (what) return `the ${what} is longer than ${max} characters`;
  if (cpn.includes('\n')) return 'the CPN has more than one line';
  return specs.length > MAX_SPECS ? `it has more than ${MAX_SPECS} specs` : undefined;
}

export const specOf = ({ specs }: { specs: Spec[] }, name: string): string =>
  specs.find((spec) => spec.name.toLowerCase() === name)?.value ?? '';

/** Rows with equal identities list one part. Values keep their case: 1m and 1M are different resistors. */
export function identityOf(part: Part): string {
  const { cpn, mpn, manufacturer, name, description, specs } = part;
  if (cpn) return JSON.stringify([cpn.toLowerCase()]);
  if (!mpn) return JSON.stringify([name, description, specs]);
  const source = [mpn.toLowerCase(), manufacturer.toLowerCase()];
  return JSON.stringify(
    part.isMpnDoubtful ? [...source, specOf(part, 'value'), specOf(part, 'footprint')] : source,
  );
}
