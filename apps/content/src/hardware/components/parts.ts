import { type Category, type CreateComponent, errorCode, type InputOf } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import type { EventSession, Tenant } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { keyOf } from '../attributes/attributes';
import { holdCategory } from '../categories/category.view';
import { rulesOf } from '../library-rules/library-rules.view';
import { statusNamed } from '../statuses/status';
import { holdStatuses } from '../statuses/status.view';
import type { ComponentState } from './component';
import { type ComponentRow, components } from './component.view';
import { firstDetails } from './editing';
import { allotPartNumbers } from './part-numbers';

const duplicateSource = errorCode(
  'DUPLICATE_SOURCE',
  409,
  'Another component has the same manufacturer’s part.',
);

export type ComponentDraft = InputOf<CreateComponent>;

/**
 * Creates any number of components in a few statements, and gives them in the drafts' order.
 * The drafts must already fit the fields of `CreateComponent`, and the caller answers for the permission.
 */
export async function createComponents(
  events: EventSession,
  tenant: Tenant,
  drafts: ComponentDraft[],
): Promise<ComponentState[]> {
  const libraryId = tenant.libraryId as string;
  const { features } = await rulesOf(events.db, libraryId);
  const categories = new Map<string | undefined, Category>();
  for (const id of [...new Set(drafts.map(({ categoryId }) => categoryId))].sort())
    categories.set(id, await holdCategory(events, libraryId, id));
  const statuses = drafts.some(({ status }) => status) ? await holdStatuses(events, libraryId) : [];

  const plans = drafts.map(({ categoryId, status: name, ...wanted }) => {
    const category = categories.get(categoryId) as Category;
    const status = name ? statusNamed(statuses, name, 'status') : undefined;
    return {
      code: category.code,
      cpn: wanted.cpn,
      details: firstDetails(wanted, { category, status, features }),
    };
  });
  const cpns = await allotPartNumbers(events.db, libraryId, plans);
  const created = await events.startAll(
    components,
    plans.map(({ details }, index) => ({
      ...tenant,
      id: uuid(),
      events: [{ type: 'ComponentCreated' as const, cpn: cpns[index] as string, details }],
    })),
  );
  if (features.uniqueSources)
    await assertUniqueSources(
      events.db,
      libraryId,
      created.map(({ id }) => id),
    );
  return created;
}

/** Called once the components are written. Of two racing commands, the lock makes the later see the earlier. */
export async function assertUniqueSources(db: Db, libraryId: string, ids: string[]): Promise<void> {
  await db.lock(`sources:${libraryId}`);
  const clash = await db.row<{ cpn: string; mpnKey: string }>(sql`
    select cpn, mpn_key from component_sources ours
    join component_sources theirs using (library_id, mpn_key, manufacturer_key)
    join components on id = theirs.component_id
    where ours.component_id = any(${ids}::uuid[]) and theirs.component_id <> ours.component_id limit 1`);
  if (clash)
    throw duplicateSource(
      `${clash.cpn} already has the source ${clash.mpnKey.toUpperCase()}, and this library has uniqueSources on.`,
    );
}

/** The components that have any of these part numbers or manufacturer part numbers, in any case; oldest first. */
export function findParts(
  db: Db,
  libraryId: string,
  { cpns = [], mpns = [] }: { cpns?: string[]; mpns?: string[] },
): Promise<ComponentRow[]> {
  return db.rows(sql`
    select * from components where not is_deleted and id in (
      select id from components where library_id = ${libraryId} and cpn_key = any(${cpns.map(keyOf)}::text[])
      union all
      select component_id from component_sources where library_id = ${libraryId} and mpn_key = any(${mpns.map(keyOf)}::text[])
    ) order by id`);
}
