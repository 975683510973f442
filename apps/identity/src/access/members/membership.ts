import type { Aggregate, DomainEvent, EventSession, Tenant } from '@countersign/event-store';
import type { Assignment, MemberRoles, MemberScope } from './assignment';
import { libraryRoleId, setLibraryRole } from './library-role';
import { libraryRoles } from './library-role.view';
import { type MemberEvent, memberId, setMemberRole } from './member';
import { members } from './member.view';

/** These streams have derived ids and outlive a removal, so one may or may not have begun. */
async function append<State, Event extends DomainEvent>(
  events: EventSession,
  aggregate: Aggregate<State, Event>,
  tenant: Tenant & { id: string },
  decide: (state: State) => NoInfer<Event>[],
): Promise<void> {
  if (await events.load(aggregate, tenant.id)) await events.change(aggregate, tenant.id, decide);
  else await events.start(aggregate, tenant, decide(aggregate.initialState));
}

/** Sets or clears a person's role in one scope. Call it inside `withSafeguards`. */
export function assign(events: EventSession, scope: MemberScope, role: Assignment | null): Promise<void> {
  const { organizationId, libraryId, userId } = scope;
  return libraryId
    ? append(events, libraryRoles, { ...scope, id: libraryRoleId(libraryId, userId) }, (held) =>
        setLibraryRole(held, userId, role),
      )
    : append(events, members, { ...scope, id: memberId(organizationId, userId) }, (member) =>
        setMemberRole(member, userId, role),
      );
}

export async function addMember(
  events: EventSession,
  organizationId: string,
  userId: string,
  { role, libraries }: MemberRoles,
): Promise<void> {
  const tenant = { id: memberId(organizationId, userId), organizationId, libraryId: null };
  await append(events, members, tenant, (): MemberEvent[] => [{ type: 'MemberJoined', userId, role }]);
  for (const [libraryId, assignment] of Object.entries(libraries)) {
    await assign(events, { organizationId, libraryId, userId }, assignment);
  }
}

/**
 * Leaves nothing that would come back to life if the person joined again. Their credentials and invitations end in
 * the same change: those capabilities follow `membersRemovedIn`.
 */
export async function removeMember(
  events: EventSession,
  organizationId: string,
  userId: string,
  { libraries }: MemberRoles,
): Promise<void> {
  for (const libraryId of Object.keys(libraries))
    await assign(events, { organizationId, libraryId, userId }, null);
  await events.change(members, memberId(organizationId, userId), () => [{ type: 'MemberRemoved', userId }]);
}
