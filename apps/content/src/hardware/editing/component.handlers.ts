import {
  type Component,
  CreateComponent,
  DeleteComponent,
  DiscardComponentChanges,
  ReviseComponent,
  UpdateComponent,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { holdCategory } from '../categories/category.view';
import { seesWorkingBoms } from '../change-orders/maturity.view';
import type { ComponentEvent, ComponentState } from '../components/component';
import { presentTo } from '../components/component.view';
import { edit, revise } from '../components/editing';
import { rulesOf } from '../library-rules/library-rules.view';
import { statusNamed } from '../statuses/status';
import { holdStatuses } from '../statuses/status.view';
import { changeComponents, loadExpected } from './change-components';
import { assertUniqueSources, createComponents } from './create-components';
import { checkMovingIn } from './moving-in';
import { assertNotProtected } from './release-protection';
import { restoreRelease } from './restore-release';
import { assertInNoBom } from './set-boms';

async function record(context: CommandContext, id: string, decided: ComponentEvent[]): Promise<Component> {
  const [component] = await changeComponents(context.events, [id], () => decided, seesWorkingBoms(context));
  return presentTo(context, component as ComponentState);
}

export class ComponentHandlers {
  @Handles(CreateComponent)
  async create(draft: CreateComponent, context: CommandContext): Promise<Component> {
    const mayMoveIn = await checkMovingIn(draft, context);
    const [component] = await createComponents(context, [draft], mayMoveIn);
    return presentTo(context, component as ComponentState);
  }

  @Handles(UpdateComponent)
  async update(command: UpdateComponent, context: CommandContext): Promise<Component> {
    const { id, expectedVersion, categoryId, status: name, ...requested } = command;
    const { events, db, libraryId } = context;
    const component = await loadExpected(context, command);
    const { features } = await rulesOf(db, libraryId);
    const category = await holdCategory(events, libraryId, categoryId ?? component.categoryId);
    const status = name ? statusNamed(await holdStatuses(events, libraryId), name, 'status') : undefined;
    const mayMoveIn = await checkMovingIn(command, context);

    const edited = await record(
      context,
      id,
      edit(component, requested, { category, status, features, mayMoveIn }),
    );
    if (requested.sources && features.uniqueSources) await assertUniqueSources(context, [id]);
    return edited;
  }

  @Handles(ReviseComponent)
  async revise(command: ReviseComponent, context: CommandContext): Promise<Component> {
    return record(context, command.id, revise(await loadExpected(context, command), command.step));
  }

  @Handles(DiscardComponentChanges)
  async discardChanges(command: DiscardComponentChanges, context: CommandContext): Promise<Component> {
    return presentTo(context, await restoreRelease(await loadExpected(context, command), context));
  }

  @Handles(DeleteComponent)
  async delete(command: DeleteComponent, context: CommandContext): Promise<Component> {
    const component = await loadExpected(context, command);
    if (component.isAssembly) context.require('assemblies.delete');
    await assertInNoBom(component, context);
    await assertNotProtected(component, context);
    return record(context, command.id, [{ type: 'ComponentDeleted' }]);
  }
}
