import { isDeepStrictEqual } from 'node:util';
import type { Component, LifecyclePhase } from '@countersign/contracts';
import type { EventMetadata, Upcaster } from '@countersign/event-store';
import { BUILT_IN_CATEGORY } from '../categories/category';
import { builtInStatus } from '../statuses/status';
import { unitInNotes } from '../units/units';
import { type Content, CONTENT_FIELDS, DOCUMENT_FIELDS, isSameContent, type Line } from './content';

/** A status is held by id, so that it can be renamed. Its phase never changes. */
export interface StatusRef {
  statusId: string;
  phase: LifecyclePhase;
}

/** All that a release fixes. */
type Releasable = Content & StatusRef & { revision: string };

export type ComponentDetails = Omit<Releasable, 'lines'>;

/** Which of the working copy's content a release takes. It always takes the revision and the status. */
export type ReleaseScope = 'everything' | 'documents' | 'status';

export interface LastRelease {
  version: number;
  releasedAt: string;
  scope: ReleaseScope;
  /** The released values of just those fields that the working copy has otherwise. */
  overwritten: Partial<Releasable>;
}

/** A component as the table `components` holds it. Its lines are in `bom_lines`. */
export type ComponentRow = Omit<Component, 'category' | 'status'> & ComponentDetails;

/** The working copy, and enough to give the last release too. */
export type ComponentState = ComponentRow & {
  lines: Line[];
  lastRelease: LastRelease | null;
  releasedRevisions: string[];
};

export type ComponentReleased = StatusRef & {
  type: 'ComponentReleased';
  changeOrderId: string;
  revision: string;
  scope: ReleaseScope;
};

export type ComponentEvent =
  | { type: 'ComponentCreated'; cpn: string; details: Partial<ComponentDetails> }
  | { type: 'ComponentEdited'; changes: Partial<ComponentDetails> }
  | { type: 'ComponentRevised'; revision: string }
  | { type: 'BomSet'; lines: Line[] }
  | ComponentReleased
  | { type: 'ChangesDiscarded' }
  | { type: 'ComponentDeleted' };

const releasesGainAScopeAndLinesAUnit: Upcaster = (event) => {
  if (event.type === 'ComponentReleased') return { ...event, scope: 'everything' };
  if (event.type !== 'BomSet') return event;
  return {
    ...event,
    lines: (event.lines as Line[]).map((line) => ({ ...line, unit: unitInNotes(line.notes) ?? null })),
  };
};

export const UPCASTERS = [releasesGainAScopeAndLinesAUnit];

export const initialState: ComponentState = {
  id: '',
  libraryId: '',
  cpn: '',
  name: '',
  description: null,
  revision: '1.A',
  statusId: builtInStatus('Design').id,
  phase: 'Design',
  version: 0,
  releasedVersion: null,
  state: 'unreleased',
  lastRelease: null,
  releasedRevisions: [],
  categoryId: BUILT_IN_CATEGORY.id,
  unit: null,
  sources: [],
  specs: [],
  files: [],
  lines: [],
  isAssembly: false,
  isDeleted: false,
  createdById: null,
  createdAt: '',
  updatedAt: '',
};

const LIFECYCLE_FIELDS = ['revision', 'statusId', 'phase'] as const;

const FIELDS_IN_SCOPE: Record<ReleaseScope, (keyof Releasable)[]> = {
  everything: [...LIFECYCLE_FIELDS, ...CONTENT_FIELDS],
  documents: [...LIFECYCLE_FIELDS, ...DOCUMENT_FIELDS],
  status: [...LIFECYCLE_FIELDS],
};

const pick = (from: Releasable, fields: (keyof Releasable)[]): Partial<Releasable> =>
  Object.fromEntries(fields.map((field) => [field, from[field]]));

/** The component as it was last released, or as it is if it never was. */
export function asReleased(component: ComponentState): ComponentState {
  const { lastRelease, isDeleted, updatedAt } = component;
  if (!lastRelease) return component;
  const released = { ...component, ...lastRelease.overwritten };
  return {
    ...released,
    state: 'released',
    version: lastRelease.version,
    updatedAt: isDeleted ? updatedAt : lastRelease.releasedAt,
    isAssembly: released.lines.length > 0,
    lastRelease: { ...lastRelease, overwritten: {} },
  };
}

/** Whether the event that led to this state was a release. */
export const isJustReleased = ({ lastRelease, version, isDeleted }: ComponentState): boolean =>
  lastRelease?.version === version && !isDeleted;

/** Leaving Design is a release, with a change order or without. */
export const isPromotion = (before: StatusRef, after: StatusRef): boolean =>
  before.phase === 'Design' && after.phase !== 'Design';

/** Notes how a working copy differs from what was released. */
function comparedWith(
  released: Releasable,
  working: ComponentState,
  release: Omit<LastRelease, 'overwritten'>,
): ComponentState {
  const edited = FIELDS_IN_SCOPE.everything.filter(
    (field) => !isDeepStrictEqual(released[field], working[field]),
  );
  const isSame =
    LIFECYCLE_FIELDS.every((field) => !edited.includes(field)) && isSameContent(released, working);
  return {
    ...working,
    state: isSame ? 'released' : 'modified',
    lastRelease: { ...release, overwritten: pick(released, edited) },
  };
}

function released(before: ComponentState, after: ComponentState, scope: ReleaseScope): ComponentState {
  const releasedRevisions = [...new Set([...before.releasedRevisions, after.revision])];
  return comparedWith(
    { ...asReleased(before), ...pick(after, FIELDS_IN_SCOPE[scope]) },
    { ...after, releasedRevisions },
    { version: after.version, releasedAt: after.updatedAt, scope },
  );
}

function edited(before: ComponentState, after: ComponentState): ComponentState {
  const { lastRelease } = before;
  if (isPromotion(before, after))
    return released(before, after, lastRelease && after.phase === 'Obsolete' ? 'status' : 'everything');
  return lastRelease ? comparedWith(asReleased(before), after, lastRelease) : after;
}

/** The state right after a change order's release. Baselines are planned with it before the event exists. */
export function afterRelease(
  component: ComponentState,
  { revision, statusId, phase, scope }: ComponentReleased,
  updatedAt = component.updatedAt,
): ComponentState {
  const version = component.version + 1;
  return released(
    component,
    { ...component, revision, statusId, phase, version, releasedVersion: version, updatedAt },
    scope,
  );
}

export function evolve(
  state: ComponentState,
  event: ComponentEvent,
  metadata: EventMetadata,
): ComponentState {
  const next = { ...state, version: state.version + 1, updatedAt: metadata.occurredAt };
  switch (event.type) {
    case 'ComponentCreated':
      return edited(state, {
        ...next,
        ...event.details,
        cpn: event.cpn,
        id: metadata.streamId,
        libraryId: metadata.libraryId as string,
        createdById: metadata.actorId,
        createdAt: metadata.occurredAt,
      });
    case 'ComponentEdited':
      return edited(state, { ...next, ...event.changes });
    case 'ComponentRevised':
      return edited(state, { ...next, revision: event.revision });
    case 'BomSet':
      return edited(state, { ...next, lines: event.lines, isAssembly: event.lines.length > 0 });
    case 'ComponentReleased':
      return afterRelease(state, event, metadata.occurredAt);
    case 'ChangesDiscarded':
      return { ...asReleased(state), version: next.version, updatedAt: next.updatedAt };
    case 'ComponentDeleted':
      return { ...next, version: state.version, isDeleted: true };
  }
}
