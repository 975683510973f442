import { type Category, type CreateComponent, errorCode, type InputOf } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { v7 as uuid } from 'uuid';
import { holdCategory } from '../categories/category.view';
import type { ComponentState } from '../components/component';
import { componentSharingSource } from '../components/component.store';
import { components } from '../components/component.view';
import { firstDetails } from '../components/editing';
import { allotPartNumbers } from '../components/part-numbers';
import { rulesOf } from '../library-rules/library-rules.view';
import { fixPromotions } from '../releases/fix-baselines';
import { statusNamed } from '../statuses/status';
import { holdStatuses } from '../statuses/status.view';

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
  context: CommandContext,
  drafts: ComponentDraft[],
  mayMoveIn = false,
): Promise<ComponentState[]> {
  const { events, tenant, libraryId } = context;
  const { features } = await rulesOf(events.db, libraryId);
  const categories = new Map<string | undefined, Category>();
  for (const id of [...new Set(drafts.map(({ categoryId }) => categoryId))].sort())
    categories.set(id, await holdCategory(events, libraryId, id));
  const statuses = drafts.some(({ status }) => status) ? await holdStatuses(events, libraryId) : [];

  const plans = drafts.map(({ categoryId, status: name, ...requested }) => {
    const category = categories.get(categoryId) as Category;
    const status = name ? statusNamed(statuses, name, 'status') : undefined;
    return {
      code: category.code,
      cpn: requested.cpn,
      details: firstDetails(requested, { category, status, features, mayMoveIn }),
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
      context,
      created.map(({ id }) => id),
    );
  await fixPromotions(events, created);
  return created;
}

/** Called once the components are written. Of two racing commands, the lock makes the later see the earlier. */
export async function assertUniqueSources(context: CommandContext, ids: string[]): Promise<void> {
  const { db, libraryId } = context;
  await db.lock(`sources:${libraryId}`);
  const clash = await componentSharingSource(db, ids);
  if (!clash) return;
  const cause =
    context.viewIn() === 'working'
      ? `${clash.cpn} already has the source ${clash.mpnKey.toUpperCase()}`
      : 'Two components would share a source';
  throw duplicateSource(`${cause}, and this library has uniqueSources on.`);
}
