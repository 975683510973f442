import type { ComponentFile, FieldDifference, Source, Spec } from '@countersign/contracts';
import type { Content, Line } from './content';

/** Facts are compared by their exact form, which quotes what users wrote. It is shown where the plain one would not differ. */
interface Fact {
  plain: string;
  exact: string;
}

type Facts = Map<string | null, Fact>;
export type Description = Record<string, Facts>;

/** A component with the names of what it refers to. */
export interface NamedContent extends Content {
  revision: string;
  statusId: string;
  status: string;
  category: { name: string };
}

const joined = (parts: (string | false | null | undefined)[], separator: string): string =>
  parts.filter(Boolean).join(separator);

const quoted = (label: string, text: string | null | undefined): string | false =>
  typeof text === 'string' && `${label} ${JSON.stringify(text)}`;

export const single = (value: string | null): Facts =>
  new Map(value === null ? [] : [[null, { plain: value, exact: value }]]);

/** Renaming a category or a status changes no component, so it is the id that counts. */
const named = (name: string, id: string): Facts => new Map([[null, { plain: name, exact: id }]]);

export function keyed<Item>(
  items: Item[],
  keyOf: (item: Item) => string,
  plainly: (item: Item) => string,
  exactly: (item: Item) => string = plainly,
): Facts {
  return new Map(
    [...Map.groupBy(items, keyOf)].map(([key, group]) => [
      key,
      { plain: group.map(plainly).join('; '), exact: group.map(exactly).sort().join('; ') },
    ]),
  );
}

const plainSpec = ({ value, unit }: Spec): string => joined([value, unit], ' ');
const exactSpec = ({ value, unit }: Spec): string =>
  joined([quoted('value', value), unit && quoted('unit', unit)], ', ');

const plainSource = ({ manufacturer, mpn, distributor, sku }: Source): string =>
  joined([joined([manufacturer, mpn], ' '), joined([distributor, sku], ' ')], ', from ');
const exactSource = ({ manufacturer, mpn, distributor, sku }: Source): string =>
  joined(
    [
      quoted('manufacturer', manufacturer),
      quoted('MPN', mpn),
      quoted('distributor', distributor),
      quoted('SKU', sku),
    ],
    ', ',
  );

const plainFile = ({ size, sha256 }: ComponentFile): string => `${size} bytes, SHA-256 ${sha256}`;

/** Such a note would pass for the flag, and hide a change from one to the other beside any other change in the row. */
const plainNote = (notes: string | null): string | false | null =>
  notes && /not populated/i.test(notes) ? quoted('note', notes) : notes;

const plainLine = ({ quantity, unit, designators, doNotPopulate, notes }: Line): string =>
  joined(
    [
      joined([`quantity ${quantity}`, unit], ' '),
      designators.join(' '),
      doNotPopulate && 'not populated',
      plainNote(notes),
    ],
    ', ',
  );
const exactLine = ({ quantity, unit, designators, doNotPopulate, notes }: Line): string =>
  joined(
    [
      `quantity ${quantity}`,
      quoted('unit', unit),
      ...designators.toSorted().map((designator) => quoted('at', designator)),
      doNotPopulate && 'not populated',
      quoted('note', notes),
    ],
    ', ',
  );

/** The differences between two descriptions, each of which gives its facts by field. */
export function differencesIn(earlier: Description, later: Description): FieldDifference[] {
  return Object.entries(later).flatMap(([field, facts]) =>
    [...new Set([...(earlier[field]?.keys() ?? []), ...facts.keys()])].flatMap((key) => {
      const [before, after] = [earlier[field]?.get(key), facts.get(key)];
      if (before?.exact === after?.exact) return [];
      const form = before?.plain === after?.plain ? 'exact' : 'plain';
      return { field, key, before: before?.[form] ?? null, after: after?.[form] ?? null };
    }),
  );
}

const describe = (component: NamedContent): Description => ({
  name: single(component.name),
  description: single(component.description),
  category: named(component.category.name, component.categoryId),
  status: named(component.status, component.statusId),
  revision: single(component.revision),
  unit: single(component.unit),
  specs: keyed(component.specs, ({ name }) => name, plainSpec, exactSpec),
  sources: keyed(component.sources, ({ mpn }) => mpn, plainSource, exactSource),
  files: keyed(component.files, ({ name }) => name, plainFile),
  bom: keyed(component.lines, ({ componentId }) => componentId, plainLine, exactLine),
});

/** Without an earlier version, everything is new. */
export function compare(
  earlier: NamedContent | undefined,
  later: NamedContent,
  cpnOf: (componentId: string) => string,
): FieldDifference[] {
  return differencesIn(earlier ? describe(earlier) : {}, describe(later)).map((difference) => {
    const { field, key } = difference;
    return field === 'bom' && key ? { ...difference, key: cpnOf(key), componentId: key } : difference;
  });
}
