import { randomUUID } from 'node:crypto';
import { FoundOrganization } from '@countersign/contracts';
import { ApiClient, mutation } from '@countersign/testing';
import type { Receivers } from './receivers';
import type { Testbed } from './testbed';

const UPDATES = ['components.updated', 'change_orders.updated'];
const EVERY_TYPE = [
  ...UPDATES,
  'components.created',
  'components.deleted',
  'change_orders.opened',
  'change_orders.stage_transition',
  'change_orders.stage_reviewer_decision',
  'change_orders.resolution',
  'role.created',
  'role.deleted',
];

export interface Organization {
  id: string;
  libraryId: string;
  ownerId: string;
  apiKey: string;
  readOnlyKey: string;
}

/** Events wait for their turn only in an organization that has an ordered endpoint, so a run has one of each sort. */
export async function foundOrganization(
  { stack, gateways }: Testbed,
  receivers: Receivers,
  { hasOrdered }: { hasOrdered: boolean },
): Promise<Organization> {
  const slug = `faults-${randomUUID().slice(0, 8)}`;
  const founding = { name: 'Faults', slug, ownerName: 'Owner', ownerEmail: `owner@${slug}.example` };
  const { organization, library, userId, apiKey } = await stack.asOperator(FoundOrganization, founding);
  const api = new ApiClient(gateways[0] as string, { 'x-api-key': apiKey });

  await api
    .with({ 'x-library': library.id })
    .graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));
  const { key: readOnlyKey } = await api.ok('POST', `/organizations/${organization.id}/api-keys`, {
    name: 'Read only',
    permissions: ['components.read'],
  });

  const subscribe = (name: string, types: string[], isOrdered = false): Promise<void> =>
    receivers.add(api, { name: `${slug}/${name}`, organizationId: organization.id, types, isOrdered });
  await subscribe('all', EVERY_TYPE);
  await subscribe('updates', UPDATES);
  if (hasOrdered) await subscribe('ordered', EVERY_TYPE, true);
  return { id: organization.id, libraryId: library.id, ownerId: userId, apiKey, readOnlyKey };
}
