import { type EventName, MaterializedCapsule, object, toRest } from '@countersign/contracts';
import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { upsertOrDelete } from '../../collaboration/references/upsert-or-delete';
import { type CapsuleEvent, type CapsuleState, evolve, initialState } from './capsule';
import { materialize } from './capsule.store';
import { CapsuleContentTable, CapsuleTable } from './capsule.tables';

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
    await upsertOrDelete(db, CapsuleTable, streams);
    for (const { event, streamId: id } of streams.flatMap(({ steps }) => steps)) {
      if (event.type === 'CapsuleFrozen') await upsert(db, CapsuleContentTable, [{ id, ...event.content }]);
    }
  },

  toPublicEvents: ({ id, steps }) =>
    steps
      .flatMap(({ event }) => PUBLISHED_AS[event.type] ?? [])
      .map((type) => ({ type, data: { capsuleId: id } })),

  snapshots: (db, states) =>
    Promise.all(states.map(async ({ id }) => toRest(object(MaterializedCapsule), await materialize(db, id)))),
};
