import { notFound } from '@countersign/contracts';
import type { EventSession } from '@countersign/event-store';
import { componentUnderReview, reservationsOf } from '../change-orders/reservations.view';
import type { ComponentEvent, ComponentState } from '../components/component';
import { components } from '../components/component.view';
import { expectVersion } from '../components/editing';
import { fixPromotions } from '../releases/fix-baselines';

/** The way of every edit but an order's release. What is under review cannot be edited. */
export async function changeComponents(
  events: EventSession,
  ids: string[],
  decide: (component: ComponentState) => ComponentEvent[],
): Promise<ComponentState[]> {
  await events.lock(ids);
  const reservations = await reservationsOf(events.db, ids);
  const changed = await events.changeAll(components, ids, (component) => {
    if (component.isDeleted) throw notFound('component', component.id);
    const decided = decide(component);
    const con = reservations.get(component.id);
    if (con && decided.length > 0)
      throw componentUnderReview(
        `${component.cpn} cannot change while ${con} is under way; release, withdraw or reset that first.`,
      );
    return decided;
  });
  await fixPromotions(events, changed);
  return changed;
}

/** The component that a command is aimed at, provided that it is at the version that the caller expects. */
export async function loadExpected(
  events: EventSession,
  { id, expectedVersion }: { id: string; expectedVersion?: number },
): Promise<ComponentState> {
  const component = (await events.load(components, id)) as ComponentState;
  expectVersion(component, expectedVersion);
  return component;
}
