import { notFound } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import type { EventSession } from '@countersign/event-store';
import { componentUnderReview, reservationsOf } from '../change-orders/reservations.view';
import { type ComponentEvent, type ComponentState, isJustReleased } from '../components/component';
import { components } from '../components/component.view';
import { expectVersion } from '../components/editing';
import { seenBy } from '../components/released-view';
import { fixPromotions } from '../releases/fix-baselines';
import { assertPromotionsMature } from './mature-promotions';

/**
 * The way of every edit but an order's release. What is under review cannot be edited. A refusal names other parts of
 * a BOM only with `seesBoms`.
 */
export async function changeComponents(
  events: EventSession,
  ids: string[],
  decide: (component: ComponentState) => ComponentEvent[],
  seesBoms = false,
): Promise<ComponentState[]> {
  await events.lock(ids);
  const reservations = await reservationsOf(events.db, ids);
  const edited = new Set<string>();
  const changed = await events.changeAll(components, ids, (component) => {
    if (component.isDeleted) throw notFound('component', component.id);
    const decided = decide(component);
    const con = reservations.get(component.id);
    if (con && decided.length > 0)
      throw componentUnderReview(
        `${component.cpn} cannot change while ${con} is under way; release, withdraw or reset that first.`,
      );
    if (decided.length > 0) edited.add(component.id);
    return decided;
  });
  await fixPromotions(events, changed);
  const promoted = changed.filter((component) => edited.has(component.id) && isJustReleased(component));
  await assertPromotionsMature(events.db, promoted, seesBoms);
  return changed;
}

/** The component that a command is aimed at, provided that the caller sees it at the version that they expect. */
export async function loadExpected(
  context: CommandContext,
  { id, expectedVersion }: { id: string; expectedVersion?: number },
): Promise<ComponentState> {
  const component = (await context.events.load(components, id)) as ComponentState;
  expectVersion(seenBy(context, component), expectedVersion);
  return component;
}
