import type { BomLine, Component, LifecyclePhase } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { BUILT_IN_CATEGORY } from '../categories/category';
import { builtInStatus } from '../statuses/status';
import { FIRST_REVISION } from './revisions';

export type Line = Omit<BomLine, 'assemblyId'>;

/** A status is held by id, so that it can be renamed. Its phase never changes. */
export interface StatusRef {
  statusId: string;
  phase: LifecyclePhase;
}

export type ComponentDetails = Pick<Component, 'name' | 'description' | 'sources' | 'specs'> &
  StatusRef & { categoryId: string };

/** The BOM is part of the component, so that one version number covers all that a reviewer approves. */
export type ComponentState = Omit<Component, 'category' | 'status'> & ComponentDetails & { lines: Line[] };

/** A component as the table `components` holds it. Its lines are in `bom_lines`. */
export type ComponentRow = Omit<ComponentState, 'lines'>;

export type ComponentEvent =
  | { type: 'ComponentCreated'; cpn: string; details: Partial<ComponentDetails> }
  | { type: 'ComponentEdited'; changes: Partial<ComponentDetails> }
  | { type: 'ComponentRevised'; revision: string }
  | { type: 'BomSet'; lines: Line[] }
  | ({ type: 'ComponentReleased'; changeOrderId: string; revision: string } & StatusRef)
  | { type: 'ComponentDeleted' };

export const initialState: ComponentState = {
  id: '',
  libraryId: '',
  cpn: '',
  name: '',
  description: null,
  revision: FIRST_REVISION,
  statusId: builtInStatus('Design').id,
  phase: 'Design',
  version: 0,
  releasedVersion: null,
  categoryId: BUILT_IN_CATEGORY.id,
  sources: [],
  specs: [],
  lines: [],
  isAssembly: false,
  isDeleted: false,
  createdById: null,
  createdAt: '',
  updatedAt: '',
};

export function evolve(
  state: ComponentState,
  event: ComponentEvent,
  metadata: EventMetadata,
): ComponentState {
  const next = { ...state, version: state.version + 1, updatedAt: metadata.occurredAt };
  switch (event.type) {
    case 'ComponentCreated':
      return {
        ...next,
        ...event.details,
        cpn: event.cpn,
        id: metadata.streamId,
        libraryId: metadata.libraryId as string,
        createdById: metadata.actorId,
        createdAt: metadata.occurredAt,
      };
    case 'ComponentEdited':
      return { ...next, ...event.changes };
    case 'ComponentRevised':
      return { ...next, revision: event.revision };
    case 'BomSet':
      return { ...next, lines: event.lines, isAssembly: event.lines.length > 0 };
    case 'ComponentReleased': {
      const { revision, statusId, phase } = event;
      return { ...next, revision, statusId, phase, releasedVersion: next.version };
    }
    case 'ComponentDeleted':
      return { ...next, version: state.version, isDeleted: true };
  }
}
