export interface Prioritized {
  type: string;
  subjectId: string;
}

/** The events of one change that nothing else in it, about the same subject, supersedes. */
export function mostSpecific<Event extends Prioritized>(
  events: Event[],
  supersedes: (type: string) => readonly string[],
): Event[] {
  const redundant = new Set(
    events.flatMap(({ type, subjectId }) => supersedes(type).map((vaguer) => `${vaguer} ${subjectId}`)),
  );
  return events.filter(({ type, subjectId }) => !redundant.has(`${type} ${subjectId}`));
}
