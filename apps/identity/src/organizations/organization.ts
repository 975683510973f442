import { nameConflict, type Organization, type Plan } from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';

type OrganizationEvent = { type: 'OrganizationFounded'; name: string; slug: string; plan: Plan };

export const OrganizationView = defineEntity({
  name: 'Organization',
  tableName: 'organizations',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    slug: p.text(),
    plan: p.text().$type<Plan>(),
    createdAt: instant(),
  },
});

export const organizations: Aggregate<Organization, OrganizationEvent> = {
  kind: 'organization',
  initialState: { id: '', name: '', slug: '', plan: 'enterprise', createdAt: '' },
  evolve: (_, { name, slug, plan }, { streamId, occurredAt }) => ({
    id: streamId,
    name,
    slug,
    plan,
    createdAt: occurredAt,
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
