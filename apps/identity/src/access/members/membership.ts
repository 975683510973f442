import { isDeepStrictEqual } from 'node:util';
import type { Aggregate, DomainEvent, EventSession, Tenant } from '@countersign/event-store';
import { revokeCredentialsOf } from '../../sign-in/credentials/api-key';
import { type Assignment, type Directory, findMember, type Standing } from '../directory/directory';
import { revokeInvitationsInvolving } from '../invitations/invitation';
import { libraryRoleId, type LibraryRoleEvent, libraryRoles } from './library-role';
import { type MemberEvent, memberId, members } from './member';

/** Where one person can hold one role: in a library, or in the organization as a whole. */
export interface Post extends Tenant {
  userId: string;
}

export function assignmentsIn({
  organization,
  members: standings,
}: Directory): (Post & { assignment: Assignment })[] {
  return Object.entries(standings).flatMap(([userId, { role, libraries }]) =>
    [[null, role] as const, ...Object.entries(libraries)].flatMap(([libraryId, assignment]) =>
      assignment ? { organizationId: organization.id, libraryId, userId, assignment } : [],
    ),
  );
}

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

/** Sets or clears the role of a post. Call it inside `guarded`. */
export function assign(events: EventSession, post: Post, role: Assignment | null): Promise<void> {
  const { organizationId, libraryId, userId } = post;
  if (!libraryId) {
    return append(
      events,
      members,
      { ...post, id: memberId(organizationId, userId) },
      ({ role: held }): MemberEvent[] =>
        isDeepStrictEqual(held, role)
          ? []
          : [{ type: 'MemberRoleSet', userId, role, previousRoleId: held?.roleId ?? null }],
    );
  }
  return append(
    events,
    libraryRoles,
    { ...post, id: libraryRoleId(libraryId, userId) },
    ({ role: held }): LibraryRoleEvent[] => {
      if (isDeepStrictEqual(held, role)) return [];
      const change = { userId, previousRoleId: held?.roleId ?? null };
      return [role ? { type: 'LibraryRoleSet', ...change, role } : { type: 'LibraryRoleRemoved', ...change }];
    },
  );
}

export async function admit(
  events: EventSession,
  organizationId: string,
  userId: string,
  { role, libraries }: Standing,
): Promise<void> {
  const tenant = { id: memberId(organizationId, userId), organizationId, libraryId: null };
  await append(events, members, tenant, (): MemberEvent[] => [{ type: 'MemberJoined', userId, role }]);
  for (const [libraryId, assignment] of Object.entries(libraries)) {
    await assign(events, { organizationId, libraryId, userId }, assignment);
  }
}

/** Leaves nothing that would come back to life if the person joined again. */
export async function dismiss(events: EventSession, directory: Directory, userId: string): Promise<void> {
  const organizationId = directory.organization.id;
  for (const libraryId of Object.keys(findMember(directory, userId).libraries)) {
    await assign(events, { organizationId, libraryId, userId }, null);
  }
  await revokeCredentialsOf(events, organizationId, userId);
  await revokeInvitationsInvolving(events, organizationId, userId);
  await events.change(members, memberId(organizationId, userId), () => [{ type: 'MemberRemoved', userId }]);
}
