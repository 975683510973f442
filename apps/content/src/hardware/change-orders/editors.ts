import { asReleased, initialState } from '../components/component';
import { type Content, CONTENT_FIELDS, isSameContent } from '../components/content';
import type { Step } from '../components/versions';
import type { Snapshot } from '../releases/snapshot';
import { type ComparedBaselines, usesIn } from './changed-parts';

/** Content that nobody has approved. An earlier baseline may have held the same working copy, up to `since`. */
export interface Unapproved {
  snapshot: Snapshot;
  since: number;
}

/** The items, and the working copies that are new in their baselines at any level. */
export function unapprovedIn({ comparisons, snapshots }: ComparedBaselines): Unapproved[] {
  const read = (id: string): Snapshot => snapshots.get(id) as Snapshot;
  const found = comparisons.map(({ to }) => ({ snapshot: read(to), since: 0 }));
  const reached = new Map(comparisons.map(({ from, to }) => [`${from} ${to}`, { from, to }]));
  for (const assembly of reached.values())
    for (const { before, after } of usesIn(assembly, snapshots)) {
      const [from, to] = [before[0]?.snapshotId, after[0]?.snapshotId];
      if (!to || from === to || reached.has(`${from} ${to}`)) continue;
      const isWorkingCopy = read(to).state === 'unreleased';
      if (isWorkingCopy) found.push({ snapshot: read(to), since: from ? read(from).version : 0 });
      if (isWorkingCopy || from) reached.set(`${from} ${to}`, { from, to });
    }
  return found;
}

/** Those whose edits the snapshot holds. An edit that was released, discarded or left out of it does not count. */
export function editorsOf({ snapshot, since }: Unapproved, history: Step[]): string[] {
  const editors = new Map<keyof Content, string[]>();
  let working = initialState;
  for (const { state, actorId } of history.filter((step) => step.state.version <= snapshot.version)) {
    for (const field of CONTENT_FIELDS) {
      if (state.lastRelease && isSameContent(asReleased(state), state, [field])) editors.delete(field);
      else if (actorId && state.version > since && !isSameContent(working, state, [field]))
        editors.set(field, [...new Set(editors.get(field)).add(actorId)]);
    }
    working = state;
  }
  return [...editors].flatMap(([field, ids]) => (isSameContent(working, snapshot, [field]) ? ids : []));
}
