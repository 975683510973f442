import { nameConflict, notFound, type OrganizationName, type Plan } from '@countersign/contracts';
import { anyId, type Db, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import type { Expression } from 'kysely';
import { validate as isUuid } from 'uuid';
import { evolve, initialState, type OrganizationEvent, type OrganizationState, slugIn } from './organization';
import { OrganizationTable } from './organization.table';

export const organizations: Aggregate<OrganizationState, OrganizationEvent> = {
  kind: 'organization',
  initialState,
  evolve,
  tables: [OrganizationTable.tableName],
  project: (db, streams) =>
    upsert(
      db,
      OrganizationTable,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { slug }) => nameConflict(`An organization already has the slug "${slug}".`),
};

export async function readOrganization(db: Db, id: string): Promise<OrganizationState> {
  const organization = await db
    .selectFrom(OrganizationTable)
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirst();
  if (!organization) throw notFound('organization', id);
  return organization;
}

export async function readOrganizationName(db: Db, id: string): Promise<OrganizationName> {
  const { name, slug } = await readOrganization(db, id);
  return { id, name, slug };
}

export async function readPlans(db: Db, ids: string[]): Promise<Record<string, Plan>> {
  const rows = await db
    .selectFrom(OrganizationTable)
    .select(['id', 'plan'])
    .where('id', '=', anyId(ids))
    .execute();
  return Object.fromEntries(rows.map(({ id, plan }) => [id, plan]));
}

/** A subquery for the organization with an id, a slug or `@slug`. An id wins, since a slug can be made to look like one. */
export function organizationIdNamed(db: Db, name: string): Expression<string> {
  const ids = db.selectFrom(OrganizationTable).select('id');
  const bySlug = ids.where('slug', '=', slugIn(name)).$asScalar();
  return isUuid(name) ? db.tables().fn.coalesce(ids.where('id', '=', name).$asScalar(), bySlug) : bySlug;
}
