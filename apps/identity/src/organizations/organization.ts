import { nameConflict, type Organization, type Plan } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';

type OrganizationState = Organization & { seatCap: number | null };

export type OrganizationEvent =
  | { type: 'OrganizationFounded'; name: string; slug: string; plan: Plan }
  | { type: 'OrganizationRenamed'; name?: string; slug?: string }
  | { type: 'PlanSet'; plan: Plan }
  | { type: 'SamlProviderSet' | 'SamlProviderRemoved' }
  | { type: 'SeatCapSet'; seatCap: number | null }
  /** The address itself stays out of the log. */
  | { type: 'BillingContactSet' };

export const OrganizationView = defineEntity({
  name: 'Organization',
  tableName: 'organizations',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    slug: p.text(),
    plan: p.text().$type<Plan>(),
    seatCap: p.integer().nullable(),
    createdAt: instant(),
  },
});

export const organizations: Aggregate<OrganizationState, OrganizationEvent> = {
  kind: 'organization',
  initialState: { id: '', name: '', slug: '', plan: 'enterprise', seatCap: null, createdAt: '' },
  evolve: (state, { type, ...fields }, { streamId, occurredAt }) => ({
    ...state,
    ...fields,
    id: streamId,
    createdAt: state.createdAt || occurredAt,
  }),
  tables: ['organizations'],
  project: (db, streams) =>
    upsert(
      db,
      OrganizationView,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { slug }) => nameConflict(`An organization already has the slug "${slug}".`),
};
