import { notFound } from '@countersign/contracts';
import type { EventSession } from '@countersign/event-store';
import type { ComponentEvent, ComponentState } from './component';
import { components } from './component.view';
import { expectVersion } from './editing';

/** The way of every edit but a release. */
export async function changeComponents(
  events: EventSession,
  ids: string[],
  decide: (component: ComponentState) => ComponentEvent[],
): Promise<ComponentState[]> {
  await events.lock(ids);
  return events.changeAll(components, ids, (component) => {
    if (component.isDeleted) throw notFound('component', component.id);
    return decide(component);
  });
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
