import {
  type Announcement,
  type Category,
  Component,
  type EventName,
  object,
  type Source,
  type Spec,
  toRest,
} from '@countersign/contracts';
import { type Aggregate, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { type ComponentEvent, type ComponentState, evolve, initialState } from './component';

export const ComponentView = defineEntity({
  name: 'Component',
  tableName: 'components',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    cpn: p.text(),
    name: p.text(),
    description: p.text().nullable(),
    revision: p.text(),
    status: p.text(),
    version: p.integer(),
    category: p.json<Category>(),
    sources: p.json<Source[]>(),
    specs: p.json<Spec[]>(),
    isDeleted: p.boolean(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

const ANNOUNCED_AS: Record<ComponentEvent['type'], EventName> = {
  ComponentCreated: 'components.created',
  ComponentEdited: 'components.updated',
  ComponentDeleted: 'components.deleted',
};

export const components: Aggregate<ComponentState, ComponentEvent> = {
  kind: 'component',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['components'],
  project: (db, streams) =>
    upsert(
      db,
      ComponentView,
      streams.map(({ state }) => state),
    ),
  announce: ({ steps }) =>
    steps.map(({ event, state }): Announcement => ({
      type: ANNOUNCED_AS[event.type],
      data: { componentId: state.id, revisionValue: state.revision, version: state.version },
    })),
  snapshots: (_, states) => states.map((state) => toRest(object(Component), state)),
};
