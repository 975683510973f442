import type { ComponentDifference, Source } from '@countersign/contracts';
import type { ComponentState, Line } from './component';

/** What ids are called: those of categories, statuses and parts. */
export type Names = (id: string) => string;

type Facts = Map<string | null, string>;

const joined = (parts: (string | false | null | undefined)[], separator: string): string =>
  parts.filter(Boolean).join(separator);

const single = (value: string | null): Facts => new Map(value === null ? [] : [[null, value]]);

function keyed<Item>(items: Item[], keyOf: (item: Item) => string, describe: (item: Item) => string): Facts {
  return new Map([...Map.groupBy(items, keyOf)].map(([key, group]) => [key, group.map(describe).join('; ')]));
}

const describeSource = ({ manufacturer, mpn, distributor, sku }: Source): string =>
  joined([joined([manufacturer, mpn], ' '), joined([distributor, sku], ' ')], ', from ');

const describeLine = ({ quantity, designators, doNotPopulate, notes }: Line): string =>
  joined([`quantity ${quantity}`, designators.join(' '), doNotPopulate && 'not populated', notes], ', ');

const FIELDS: Record<string, (component: ComponentState, nameOf: Names) => Facts> = {
  name: ({ name }) => single(name),
  description: ({ description }) => single(description),
  category: ({ categoryId }, nameOf) => single(nameOf(categoryId)),
  status: ({ statusId }, nameOf) => single(nameOf(statusId)),
  revision: ({ revision }) => single(revision),
  specs: ({ specs }) =>
    keyed(
      specs,
      ({ name }) => name,
      ({ value, unit }) => joined([value, unit], ' '),
    ),
  sources: ({ sources }) => keyed(sources, ({ mpn }) => mpn, describeSource),
  bom: ({ lines }, nameOf) => keyed(lines, ({ componentId }) => nameOf(componentId), describeLine),
};

/** Without an earlier version, everything is new. */
export function compare(
  earlier: ComponentState | undefined,
  later: ComponentState,
  nameOf: Names,
): ComponentDifference[] {
  return Object.entries(FIELDS).flatMap(([field, factsOf]) => {
    const before: Facts = earlier ? factsOf(earlier, nameOf) : new Map();
    const after = factsOf(later, nameOf);
    return [...new Set([...before.keys(), ...after.keys()])]
      .filter((key) => before.get(key) !== after.get(key))
      .map((key) => ({ field, key, before: before.get(key) ?? null, after: after.get(key) ?? null }));
  });
}
