/** Sentences that each name one way in which an older program would stop working. */
export type Breaks = string[];

export type Named<T> = Record<string, T>;

export const within = (place: string, breaks: Breaks): Breaks => breaks.map((each) => `${place}: ${each}`);

/** Compares what both versions have under one name. A name that is new breaks nothing. */
export function compareNamed<Before, After = Before>(
  before: Named<Before> = {},
  after: Named<After> = {},
  compare: (before: Before, after: After, name: string) => Breaks = () => [],
): Breaks {
  return Object.entries(before).flatMap(([name, old]) =>
    within(name, Object.hasOwn(after, name) ? compare(old, after[name] as After, name) : ['was removed']),
  );
}

export function changed(what: string, before: unknown, after: unknown): Breaks {
  const [old, present] = [before, after].map((value) => JSON.stringify(value) ?? 'none');
  return old === present ? [] : [`${what} changed from ${old} to ${present}`];
}

export const lost = (what: string, before: readonly unknown[], after: readonly unknown[]): Breaks =>
  before.filter((value) => !after.includes(value)).map((value) => `lost the ${what} ${String(value)}`);

export function newlyRequired<T extends { required?: boolean }>(before: Named<T>, after: Named<T>): Breaks {
  return Object.keys(after)
    .filter((name) => after[name]?.required && !before[name]?.required)
    .map((name) => `${name}: is now required`);
}
