import {
  ActivateCapsule,
  type Capsule,
  DiscardCapsule,
  DraftCapsule,
  EditCapsule,
  FreezeCapsule,
  SupersedeCapsule,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { lockReferences } from '../../collaboration/references/references';
import { activate, type CapsuleState, discard, edit, freeze, supersede } from './capsule';
import { materialize, readActiveCapsule, readCapsule } from './capsule.store';
import { capsules } from './capsule.view';

/** Activations in one library take turns, so that each finds the one before it. */
async function makeActive(id: string, { db, events, libraryId }: CommandContext): Promise<Capsule> {
  await db.lock(`active capsule ${libraryId}`);
  const active = await readActiveCapsule(db, libraryId);
  if (active && active.id !== id)
    await events.change(capsules, active.id, ({ isActive }) =>
      isActive ? [{ type: 'CapsuleDeactivated' }] : [],
    );
  return events.change(capsules, id, activate);
}

export class CapsuleHandlers {
  @Handles(DraftCapsule)
  async draft(
    { name, description = '', ...members }: DraftCapsule,
    context: CommandContext,
  ): Promise<Capsule> {
    const decisionIds = await lockReferences(context, 'decision', 'decisionIds', members.decisionIds ?? []);
    const memoryIds = await lockReferences(context, 'memory', 'memoryIds', members.memoryIds ?? []);
    return context.events.start(capsules, context.tenant, [
      { type: 'CapsuleDrafted', details: { name, description, decisionIds, memoryIds } },
    ]);
  }

  @Handles(EditCapsule)
  async edit({ id, ...wanted }: EditCapsule, context: CommandContext): Promise<Capsule> {
    const decisionIds = await lockReferences(context, 'decision', 'decisionIds', wanted.decisionIds);
    const memoryIds = await lockReferences(context, 'memory', 'memoryIds', wanted.memoryIds);
    await context.events.change(capsules, id, (capsule) =>
      edit(capsule, { ...wanted, decisionIds, memoryIds }),
    );
    return readCapsule(context.db, id);
  }

  @Handles(DiscardCapsule)
  discard({ id }: DiscardCapsule, { events }: CommandContext): Promise<Capsule> {
    return events.change(capsules, id, discard);
  }

  @Handles(FreezeCapsule)
  async freeze({ id }: FreezeCapsule, { db, events }: CommandContext): Promise<Capsule> {
    // With its members locked, the copy shows them all at one moment.
    const { decisionIds, memoryIds } = await readCapsule(db, id);
    await events.lock([...decisionIds, ...memoryIds]);
    const { decisions, memories } = await materialize(db, id);
    return events.change(capsules, id, (capsule) => freeze(capsule, { decisions, memories }));
  }

  @Handles(ActivateCapsule)
  activate({ id }: ActivateCapsule, context: CommandContext): Promise<Capsule> {
    return makeActive(id, context);
  }

  @Handles(SupersedeCapsule)
  async supersede({ id, successorId }: SupersedeCapsule, context: CommandContext): Promise<Capsule> {
    const { events } = context;
    await lockReferences(context, 'capsule', 'successorId', [successorId]);
    const successor = (await events.load(capsules, successorId)) as CapsuleState;
    const wasActive = (await events.load(capsules, id))?.isActive;
    const superseded = await events.change(capsules, id, (capsule) => supersede(capsule, successor));
    if (wasActive) await makeActive(successorId, context);
    return superseded;
  }
}
