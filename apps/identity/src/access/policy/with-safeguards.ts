import type { CommandContext } from '@countersign/cqrs';
import type { EventSession } from '@countersign/event-store';
import { type AccessPolicy, type Actor, actorOf } from './policy';
import { loadPolicy } from './policy.view';
import { enforceSafeguards } from './safeguards';

type Work = (before: AccessPolicy) => Promise<unknown>;

/** Runs a change of access under the organization's lock, and lets it commit only if the safeguards pass. */
export async function withSafeguardsAs(
  events: EventSession,
  organizationId: string,
  actor: Actor | null,
  work: Work,
): Promise<AccessPolicy> {
  await events.db.lock(organizationId);
  const before = await loadPolicy(events.db, organizationId);
  await work(before);
  const after = await loadPolicy(events.db, organizationId);
  enforceSafeguards(before, after, actor, events.now);
  return after;
}

export const withSafeguards = ({ events, caller }: CommandContext, work: Work): Promise<AccessPolicy> =>
  withSafeguardsAs(events, caller.organizationId, actorOf(caller), work);
