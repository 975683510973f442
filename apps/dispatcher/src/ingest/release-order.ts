export interface Held {
  key: string;
  organizationId: string;
  subjectId: string;
  /** For an event of our own services: the number of its change, and that of the last one released. */
  sequence: number | null;
  lastSequence: number;
  /** Its wait is over. */
  isRipe: boolean;
  /** An ordered endpoint may want it, so it must not overtake an earlier event of its subject. */
  isInLine: boolean;
}

/** Which held events can go now. They must be given in their subjects' order, which the answer keeps. */
export function releasable<H extends Held>(held: H[]): H[] {
  const blocked = new Set<string>();
  const reached = new Map<string, number>();
  return held.filter(({ organizationId, subjectId, sequence, lastSequence, isRipe, isInLine }) => {
    const orderingKey = `${organizationId} ${sequence === null} ${subjectId}`;
    const last = reached.get(orderingKey) ?? lastSequence;
    const isNext = sequence !== null && sequence <= last + 1;
    const goes = (isRipe || isNext) && !(isInLine && blocked.has(orderingKey));
    if (goes) reached.set(orderingKey, Math.max(last, sequence ?? 0));
    else if (isInLine) blocked.add(orderingKey);
    return goes;
  });
}
