import type { CommandContext } from '@countersign/cqrs';
import type { EventSession } from '@countersign/event-store';
import { type Actor, actorOf, type Directory } from './directory';
import { loadDirectory } from './load-directory';
import { vet } from './safeguards';

type Work = (before: Directory) => Promise<unknown>;

/** Runs a change of access under the organization's lock, and lets it commit only if the safeguards pass. */
export async function guardedAs(
  events: EventSession,
  organizationId: string,
  actor: Actor | null,
  work: Work,
): Promise<Directory> {
  await events.db.lock(organizationId);
  const before = await loadDirectory(events.db, organizationId);
  await work(before);
  const after = await loadDirectory(events.db, organizationId);
  vet(before, after, actor, events.now);
  return after;
}

export const guarded = ({ events, caller }: CommandContext, work: Work): Promise<Directory> =>
  guardedAs(events, caller.organizationId, actorOf(caller), work);
