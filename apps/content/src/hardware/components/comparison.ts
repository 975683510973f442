import type { FieldDifference, Source } from '@countersign/contracts';
import type { ComponentState, Line } from './component';

/** What ids are called: those of categories, statuses and parts. */
export type Names = (id: string) => string;

type Facts = Map<string | null, string>;
export type Description = Record<string, Facts>;

const joined = (parts: (string | false | null | undefined)[], separator: string): string =>
  parts.filter(Boolean).join(separator);

export const single = (value: string | null): Facts => new Map(value === null ? [] : [[null, value]]);

export function keyed<Item>(
  items: Item[],
  keyOf: (item: Item) => string,
  describe: (item: Item) => string,
): Facts {
  return new Map([...Map.groupBy(items, keyOf)].map(([key, group]) => [key, group.map(describe).join('; ')]));
}

const describeSource = ({ manufacturer, mpn, distributor, sku }: Source): string =>
  joined([joined([manufacturer, mpn], ' '), joined([distributor, sku], ' ')], ', from ');

const describeLine = ({ quantity, designators, doNotPopulate, notes }: Line): string =>
  joined([`quantity ${quantity}`, designators.join(' '), doNotPopulate && 'not populated', notes], ', ');

/** The differences between two descriptions, each of which gives its facts by field. */
export function differencesIn(earlier: Description, later: Description): FieldDifference[] {
  return Object.entries(later).flatMap(([field, after]) => {
    const before: Facts = earlier[field] ?? new Map();
    return [...new Set([...before.keys(), ...after.keys()])]
      .filter((key) => before.get(key) !== after.get(key))
      .map((key) => ({ field, key, before: before.get(key) ?? null, after: after.get(key) ?? null }));
  });
}

const describe = (component: ComponentState, nameOf: Names): Description => ({
  name: single(component.name),
  description: single(component.description),
  category: single(nameOf(component.categoryId)),
  status: single(nameOf(component.statusId)),
  revision: single(component.revision),
  specs: keyed(
    component.specs,
    ({ name }) => name,
    ({ value, unit }) => joined([value, unit], ' '),
  ),
  sources: keyed(component.sources, ({ mpn }) => mpn, describeSource),
  bom: keyed(component.lines, ({ componentId }) => nameOf(componentId), describeLine),
});

/** Without an earlier version, everything is new. */
export function compare(
  earlier: ComponentState | undefined,
  later: ComponentState,
  nameOf: Names,
): FieldDifference[] {
  return differencesIn(earlier ? describe(earlier, nameOf) : {}, describe(later, nameOf));
}
