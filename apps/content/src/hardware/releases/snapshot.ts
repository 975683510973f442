import { createHash } from 'node:crypto';
import type { Component } from '@countersign/contracts';
import { stringify as asUuid } from 'uuid';
import type { ComponentRow } from '../components/component';
import type { Line } from '../components/content';

export type SnapshotLine = Line & { snapshotId: string };

/** A component with its category and status as they were then. It is `unreleased` if a working copy entered a baseline. */
export type FixedComponent = ComponentRow & Pick<Component, 'category' | 'status'>;

/**
 * One component's exact content. Each line names the snapshot of its part, so a snapshot is also the root of a
 * baseline, and baselines share whatever they have in common.
 */
export type Snapshot = FixedComponent & { lines: SnapshotLine[] };

export type Snapshots = ReadonlyMap<string, Snapshot>;

/** PostgreSQL gives an object's keys back in an order of its own. */
const withSortedKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** A UUID of version 8, cut from the SHA-256 of the content. */
export function snapshotIdOf(snapshot: Snapshot): string {
  const digest = createHash('sha256').update(JSON.stringify(snapshot, withSortedKeys)).digest();
  digest.writeUInt8((digest.readUInt8(6) & 0x0f) | 0x80, 6);
  digest.writeUInt8((digest.readUInt8(8) & 0x3f) | 0x80, 8);
  return asUuid(digest);
}
