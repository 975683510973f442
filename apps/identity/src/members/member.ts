import { errorCode } from '@countersign/contracts';
import { type Aggregate, type EventSession, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { v5 as derivedId } from 'uuid';

const alreadyMember = errorCode('ALREADY_MEMBER', 409, 'The person is already in the organization.');

interface Member {
  id: string;
  organizationId: string;
  userId: string;
  roleId: string;
}

type MemberEvent = { type: 'MemberJoined'; userId: string; roleId: string };

export const MemberView = defineEntity({
  name: 'Member',
  tableName: 'members',
  properties: { id: p.uuid().primary(), organizationId: p.uuid(), userId: p.uuid(), roleId: p.uuid() },
});

export const members: Aggregate<Member, MemberEvent> = {
  kind: 'member',
  initialState: { id: '', organizationId: '', userId: '', roleId: '' },
  evolve: (_, { userId, roleId }, { streamId, organizationId }) => ({
    id: streamId,
    organizationId,
    userId,
    roleId,
  }),
  tables: ['members'],
  project: (db, streams) =>
    upsert(
      db,
      MemberView,
      streams.map(({ state }) => state),
    ),
};

export async function admit(
  events: EventSession,
  organizationId: string,
  userId: string,
  roleId: string,
): Promise<void> {
  const id = derivedId(userId, organizationId);
  if (await events.load(members, id)) throw alreadyMember('This person is already a member.');
  await events.start(members, { id, organizationId, libraryId: null }, [
    { type: 'MemberJoined', userId, roleId },
  ]);
}
