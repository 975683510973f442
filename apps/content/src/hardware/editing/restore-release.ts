import { invalidTransition, type Problem } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { lockStructure } from '../assemblies/bom-lines.view';
import { categories } from '../categories/category.view';
import { asReleased, type ComponentState } from '../components/component';
import { componentsById } from '../components/component.store';
import { isSameContent } from '../components/content';
import { discardChanges } from '../components/editing';
import { rulesOf } from '../library-rules/library-rules.view';
import { statuses } from '../statuses/status.view';
import { changeComponents } from './change-components';
import { assertUniqueSources } from './create-components';
import { assertNoCycle } from './set-boms';

/** A release may name what has since been deleted, but a working copy may not. */
async function assertNothingDeleted(released: ComponentState, { events, db }: CommandContext): Promise<void> {
  const gone = (what: string): Problem =>
    invalidTransition(
      `The last release of ${released.cpn} has ${what}, which has been deleted; edit it instead.`,
    );
  const category = await events.load(categories, released.categoryId);
  if (category?.isDeleted) throw gone(`the category "${category.name}"`);
  const status = await events.load(statuses, released.statusId);
  if (status?.isDeleted) throw gone(`the status "${status.name}"`);

  await lockStructure(db, released.libraryId);
  const parts = await componentsById(
    db,
    released.lines.map(({ componentId }) => componentId),
  );
  const part = parts.values().find(({ isDeleted }) => isDeleted);
  if (part) throw gone(`the part ${part.cpn}`);
}

/** Makes the working copy equal to the last release, under the rules that any edit must keep. */
export async function restoreRelease(
  component: ComponentState,
  context: CommandContext,
): Promise<ComponentState> {
  const { events, db, libraryId } = context;
  const decided = discardChanges(component);
  if (decided.length === 0) return component;
  const released = asReleased(component);
  if (!isSameContent(released, component, ['lines'])) context.require('assemblies.update');
  await assertNothingDeleted(released, context);

  const [restored] = await changeComponents(events, [component.id], () => decided);
  await assertNoCycle(context, [component.id]);
  if (
    !isSameContent(released, component, ['sources']) &&
    (await rulesOf(db, libraryId)).features.uniqueSources
  )
    await assertUniqueSources(context, [component.id]);
  return restored as ComponentState;
}
