import { type EventName, MaterializedCapsule, object, toRest } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { mirror } from '../../collaboration/references/mirror';
import { type CapsuleEvent, type CapsuleState, type Content, evolve, initialState } from './capsule';
import { materialize } from './capsule.content';

export const CapsuleView = defineEntity({
  name: 'Capsule',
  tableName: 'capsules',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    description: p.text(),
    status: p.text(),
    isActive: p.boolean(),
    decisionIds: p.json<string[]>(),
    memoryIds: p.json<string[]>(),
    frozenAt: instant().nullable(),
    supersededById: p.uuid().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

export const CapsuleContentView = defineEntity({
  name: 'CapsuleContent',
  tableName: 'capsule_contents',
  properties: {
    id: p.uuid().primary(),
    decisions: p.json<Content['decisions']>(),
    memories: p.json<Content['memories']>(),
  },
});

const PUBLISHED_AS: Partial<Record<CapsuleEvent['type'], EventName>> = {
  CapsuleFrozen: 'capsule.frozen',
  CapsuleActivated: 'capsule.activated',
};

export const capsules: Aggregate<CapsuleState, CapsuleEvent> = {
  kind: 'capsule',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['capsules', 'capsule_contents'],

  async project(db, streams) {
    await mirror(db, CapsuleView, streams);
    for (const { event, streamId: id } of streams.flatMap(({ steps }) => steps)) {
      if (event.type === 'CapsuleFrozen') await upsert(db, CapsuleContentView, [{ id, ...event.content }]);
    }
  },

  toPublicEvents: ({ id, steps }) =>
    steps
      .flatMap(({ event }) => PUBLISHED_AS[event.type] ?? [])
      .map((type) => ({ type, data: { capsuleId: id } })),

  snapshots: (db, states) =>
    Promise.all(states.map(async ({ id }) => toRest(object(MaterializedCapsule), await materialize(db, id)))),
};
