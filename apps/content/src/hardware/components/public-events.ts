import type { EventName } from '@countersign/contracts';
import type { Announcement } from '@countersign/event-store';
import { asReleased, type ComponentEvent, type ComponentState, isJustReleased } from './component';

type Step = { event: ComponentEvent; state: ComponentState };

const PUBLISHED_AS: Partial<Record<ComponentEvent['type'], EventName>> = {
  ComponentCreated: 'components.created',
  ComponentDeleted: 'components.deleted',
};

const metadataOf = ({ id, revision, version }: ComponentState): Record<string, unknown> => ({
  componentId: id,
  revisionValue: revision,
  version,
});

/** The released view hears of a released component only when it is released again or deleted, and then as released. */
function inEachView({ event, state }: Step): Announcement<ComponentState>[] {
  const type = PUBLISHED_AS[event.type] ?? 'components.updated';
  const working = { type, data: metadataOf(state) };
  if (!state.lastRelease || (isJustReleased(state) && state.state === 'released')) return [working];
  if (!isJustReleased(state) && !state.isDeleted) return [{ ...working, view: 'working' }];
  const released = asReleased(state);
  return [
    { ...working, view: 'working' },
    { type, data: metadataOf(released), view: 'released', snapshot: { of: released } },
  ];
}

/** In every view it shows what was released, without the edits that a DCO or an obsoletion leaves behind. */
function release({ event, state }: Step): Announcement<ComponentState> {
  const changeOrderId = event.type === 'ComponentReleased' ? event.changeOrderId : null;
  return {
    type: 'components.released',
    data: { ...metadataOf(state), changeOrderId },
    snapshot: { of: asReleased(state), plus: { change_order_id: changeOrderId } },
  };
}

export const toPublicEvents = (steps: Step[]): Announcement<ComponentState>[] =>
  steps.flatMap((step) => [...inEachView(step), ...(isJustReleased(step.state) ? [release(step)] : [])]);
