import type { ColumnMapping } from '@countersign/contracts';

export type Column = keyof ColumnMapping;

/** The headings of each column, as `headingKey` writes them. Where a file has several, the earliest here wins. */
const HEADINGS: Record<Column, string> = {
  quantity: `quantity qty qnty quantityperpcb quantityperboard qtyperboard qtyperassembly qtyper quantityper
    bomqty count pcs menge anzahl stück stückzahl quantité qté cantidad quantità aantal количество 数量`,
  designators: `designator designators referencedesignator referencedesignators refdes refdesignator
    reference references ref refs partreference referenz referenzen 位号`,
  cpn: 'cpn',
  partNumber: `mpn manufacturerpartnumber manufacturerpartnumber1 manufacturerpartno manufacturerpart manufacturerpn
    mfrpartnumber mfrpartno mfrpart mfrpn mfrno mfgpartnumber mfgpartno mfgpart mfgpn manfpn manf partnumber
    partno partnum pn herstellernummer artikelnummer teilenummer libref`,
  manufacturer: 'manufacturer manufacturer1 manufacturername mfr mfg mfrname hersteller fabricant',
  name: 'name partname componentname itemname bezeichnung benennung',
  value: 'value val comment designation wert valeur',
  description: 'description desc partdescription itemdescription beschreibung',
  footprint: 'footprint package pcbfootprint gehäuse',
  level: 'level bomlevel lvl indentlevel ebene stufe',
  unit: 'unit uom um unitofmeasure unitsofmeasure einheit',
  notes: 'notes note remarks remark comments bemerkung',
  doNotPopulate: 'dnp donotpopulate dnf donotfit dni donotinstall donotplace nopop notfitted',
  populate: 'populate populated fitted fit mounted installed bestückt',
  revision: 'revision rev partrevision itemrevision',
  status: 'status lifecycle lifecyclestatus lifecyclephase lifecyclestate',
};

/** Headings that mean a column only when no better one does: "Part" is a name in one file and R1 in the next. */
const FALLBACKS: [Column, string][] = [
  ['designators', 'parts'],
  ['name', 'part component'],
  ['quantity', 'amount'],
];

/** Row numbers and figures of one purchase, which say nothing lasting about a part. */
const PASSING =
  /^(|id|no|nr|pos|row|index|item|line|(item|line|find)(no|number))$|price|cost|total|stock|qty|quantity/;

/** The columns with which every export begins. */
export const EXPORTED_HEADINGS = [
  'Level',
  'CPN',
  'Name',
  'Quantity',
  'Designators',
  'DNP',
  'Manufacturer',
  'MPN',
  'Description',
  'Notes',
];

/** How an export heads a spec's column, so that a spec called "Quantity" stays a spec. */
export const SPEC_PREFIX = 'Spec: ';

export const PART_COLUMNS: Column[] = ['cpn', 'partNumber', 'name', 'value', 'description', 'footprint'];

export const STANDING_COLUMNS: Column[] = ['revision', 'status'];

export interface Layout {
  headings: string[];
  columns: Partial<Record<Column, number>>;
  /** The other columns that describe a part. */
  specs: number[];
  /** Columns that two headings claim equally. */
  doubled: Column[];
}

export const headingKey = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

const wordsOf = (list: string): string[] => list.split(/\s+/);
const KNOWN = Object.entries(HEADINGS).map(([column, list]) => [column as Column, wordsOf(list)] as const);

/** What a row's cells would mean if it were the header. */
export function layoutOf(headings: string[], mapping: ColumnMapping = {}, moveIn = false): Layout {
  const keys = headings.map(headingKey);
  // "Qty (pcs)" is "Qty".
  const bareKeys = headings.map((heading) => headingKey(heading.replace(/[([].*$/s, '')));
  const layout: Layout = { headings, columns: {}, specs: [], doubled: [] };
  const taken = new Set<number>();

  function assign(column: Column, candidates: string[], among: string[]): void {
    if (layout.columns[column] !== undefined) return;
    for (const candidate of candidates) {
      const [at, twin] = among.flatMap((key, index) =>
        key === candidate && !taken.has(index) ? [index] : [],
      );
      if (at === undefined) continue;
      if (twin !== undefined) layout.doubled.push(column);
      layout.columns[column] = at;
      taken.add(at);
      return;
    }
  }

  const lowered = headings.map((heading) => heading.toLowerCase());
  for (const [column, heading] of Object.entries(mapping) as [Column, string][]) {
    assign(column, [heading.trim().toLowerCase()], lowered);
    if (headingKey(heading)) assign(column, [headingKey(heading)], keys);
  }
  // In any other file, a revision or a status is a spec like any column that is not known.
  const hasStanding =
    moveIn ||
    (EXPORTED_HEADINGS.every((heading, at) => headings[at] === heading) && headings.includes('Revision'));
  const unmapped = KNOWN.filter(
    ([column]) => !mapping[column] && (hasStanding || !STANDING_COLUMNS.includes(column)),
  );
  for (const among of [keys, bareKeys]) for (const [column, known] of unmapped) assign(column, known, among);
  for (const [column, list] of FALLBACKS) {
    const isNamed = column === 'name' && layout.columns.value !== undefined;
    if (!mapping[column] && !isNamed) assign(column, wordsOf(list), keys);
  }

  layout.specs = headings.flatMap((heading, at) =>
    !taken.has(at) && (heading.startsWith(SPEC_PREFIX) || !PASSING.test(keys[at] as string)) ? [at] : [],
  );
  return layout;
}

/** How much a row looks like a BOM's header: zero unless it can say both which part and how many. */
export function scoreOf({ columns }: Layout): number {
  const has = (column: Column): boolean => columns[column] !== undefined;
  return (has('quantity') || has('designators')) && PART_COLUMNS.some(has) ? Object.keys(columns).length : 0;
}
