import {
  AddBomLines,
  type BomLinePlan,
  type Component,
  DeleteBom,
  RemoveBomLines,
  SetBomLines,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { linesWithout } from '../assemblies/bom';
import type { ComponentState } from '../components/component';
import { presentTo } from '../components/component.view';
import { seenBy } from '../components/released-view';
import { loadExpected } from './change-components';
import { setBoms } from './set-boms';

async function replaceLines(
  command: { id: string; expectedVersion?: number },
  context: CommandContext,
  linesFor: (assembly: ComponentState) => BomLinePlan[],
): Promise<Component> {
  const assembly = await loadExpected(context, command);
  const lines = linesFor(assembly);
  if (assembly.isAssembly) context.require(lines.length > 0 ? 'assemblies.update' : 'assemblies.delete');
  const [changed] = await setBoms(context, new Map([[command.id, lines]]));
  return presentTo(context, changed as ComponentState);
}

export class BomHandlers {
  @Handles(SetBomLines)
  set(command: SetBomLines, context: CommandContext): Promise<Component> {
    return replaceLines(command, context, () => command.lines);
  }

  @Handles(AddBomLines)
  add(command: AddBomLines, context: CommandContext): Promise<Component> {
    return replaceLines(command, context, ({ lines }) => [...lines, ...command.lines]);
  }

  @Handles(RemoveBomLines)
  remove(command: RemoveBomLines, context: CommandContext): Promise<Component> {
    return replaceLines(command, context, (assembly) =>
      linesWithout(assembly, command.componentIds, seenBy(context, assembly)),
    );
  }

  @Handles(DeleteBom)
  delete(command: DeleteBom, context: CommandContext): Promise<Component> {
    return replaceLines(command, context, () => []);
  }
}
