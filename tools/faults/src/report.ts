import type { Violation } from './check';
import { type History, isAcknowledged, owedFor, repeatsIn, type Route, wasWiped } from './history';

const EXAMPLES = 5;

export const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;

export const tally = (counts: Iterable<[string, number]>): string =>
  [...counts].map(([name, count]) => `${name}: ${count}`).join(', ') || 'none';

export function figuresOf(history: History, route: Route): Record<string, number> {
  const writes = history.writes.filter((write) => write.route === route);
  const acknowledged = writes.filter(isAcknowledged);
  const wiped = acknowledged.filter((write) => wasWiped(write, history.wipedFrom));
  return {
    acknowledged: acknowledged.length,
    refused: writes.length - acknowledged.length,
    'with a superseded event': acknowledged.filter(({ events }) =>
      events.some(({ fate }) => fate === 'superseded'),
    ).length,
    'deliveries owed': acknowledged.flatMap((write) => owedFor(write, history)).length,
    'in storage that was deleted': wiped.length,
    'lost with it': wiped.filter(({ id }) => !history.stored.has(id)).length,
  };
}

export function summaryOf(history: History): string[] {
  const { arrivals, rounds } = history;
  const faults = rounds.flatMap(({ faults }) => faults);
  const kinds = [...Map.groupBy(faults.toSorted(), (name) => name)];
  const times = rounds.flatMap(({ recoveryMs }) => recoveryMs ?? []).sort((a, b) => a - b);
  const [median, longest] = [times[times.length >> 1], times.at(-1)];
  return [
    `API changes        ${tally(Object.entries(figuresOf(history, 'api')))}`,
    `Published changes  ${tally(Object.entries(figuresOf(history, 'published')))}`,
    `Requests received  ${tally([
      ['all', arrivals.length],
      ['failed on purpose', arrivals.filter(({ isAccepted }) => !isAccepted).length],
      ['repeats', repeatsIn(arrivals).length],
    ])}`,
    `Faults             ${faults.length} in ${rounds.length} rounds (${tally(kinds.map(([name, all]) => [name, all.length]))})`,
    ...(median && longest
      ? [`Recovery           median ${seconds(median)}, longest ${seconds(longest)}`]
      : []),
  ];
}

export function verdictOn(violations: Violation[]): string[] {
  if (violations.length === 0) return ['Violations         none'];
  return [...Map.groupBy(violations, ({ kind }) => kind)].flatMap(([kind, found]) => [
    `VIOLATION          ${kind}: ${found.length}`,
    ...found.slice(0, EXAMPLES).map(({ detail }) => `  ${detail}`),
  ]);
}
