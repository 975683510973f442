import { defineEntity, p } from '@mikro-orm/core';
import type { FixedComponent } from './snapshot';

/** A row is never changed. The columns beside `component` are what arithmetic on a BOM needs of it. */
export const SnapshotTable = defineEntity({
  name: 'Snapshot',
  tableName: 'snapshots',
  properties: {
    id: p.uuid().primary(),
    revision: p.text(),
    version: p.integer(),
    unit: p.text().nullable(),
    component: p.json<FixedComponent>(),
  },
});

export const SnapshotLineTable = defineEntity({
  name: 'SnapshotLine',
  tableName: 'snapshot_lines',
  properties: {
    assemblySnapshotId: p.uuid().primary(),
    position: p.integer().primary(),
    /** The part's. */
    snapshotId: p.uuid().index(),
    assemblyId: p.uuid(),
    componentId: p.uuid().index(),
    quantity: p.double().$type<number>(),
    unit: p.text().nullable(),
    designators: p.json<string[]>(),
    doNotPopulate: p.boolean(),
    notes: p.text().nullable(),
  },
});

/** The snapshot of each row of `releases`. One that version 0.1.0 made has none until it is reconstructed. */
export const BaselineTable = defineEntity({
  name: 'Baseline',
  tableName: 'baselines',
  properties: {
    componentId: p.uuid().primary(),
    version: p.integer().primary(),
    snapshotId: p.uuid().index(),
    isReconstructed: p.boolean(),
  },
});
