import type { EventTypeInfo } from '@countersign/contracts';
import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';

export interface Definition extends Pick<
  EventTypeInfo,
  'name' | 'description' | 'permission' | 'supersedes'
> {
  /** JSON text, which keeps its keys in their order. */
  schema: string | null;
  example: string | null;
}

export interface RegisteredType extends Definition {
  id: string;
  organizationId: string;
  isDeleted: boolean;
}

export type EventTypeEvent =
  | { type: 'EventTypeRegistered'; definition: Definition }
  | { type: 'EventTypeChanged'; changes: Partial<Definition> }
  | { type: 'EventTypeDeleted' };

export const EventTypeTable = defineEntity({
  name: 'EventType',
  tableName: 'event_types',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    name: p.text(),
    description: p.text(),
    permission: p.text().$type<Definition['permission']>(),
    supersedes: p.json<string[]>(),
    schema: p.text().nullable(),
    example: p.text().nullable(),
    isDeleted: p.boolean(),
  },
  uniques: [{ properties: ['organizationId', 'name'], where: 'not is_deleted' }],
});

export const eventTypes: Aggregate<RegisteredType, EventTypeEvent> = {
  kind: 'event_type',
  initialState: {
    id: '',
    organizationId: '',
    name: '',
    description: '',
    permission: 'library.read',
    supersedes: [],
    schema: null,
    example: null,
    isDeleted: false,
  },
  evolve(state, event, { streamId, organizationId }) {
    switch (event.type) {
      case 'EventTypeRegistered':
        return { ...state, ...event.definition, id: streamId, organizationId };
      case 'EventTypeChanged':
        return { ...state, ...event.changes };
      case 'EventTypeDeleted':
        return { ...state, isDeleted: true };
    }
  },
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['event_types'],
  project: (db, streams) =>
    upsert(
      db,
      EventTypeTable,
      streams.map(({ state }) => state),
    ),
};
