import {
  type Anchor,
  type BomLine,
  type Component,
  type ComponentReference,
  type ComponentVersion,
  LookUpBoms,
  LookUpComponents,
  LookUpUses,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { linesBy } from '../assemblies/bom-lines.view';
import { readOrders } from '../change-orders/change-order.store';
import { baselinesOf, hidesProposals, type OrderBaselines } from '../change-orders/order-baselines';
import type { ComponentState } from '../components/component';
import { latestVersions } from '../components/component.store';
import { presentAll } from '../components/component.view';
import { seenHistories } from '../components/versions';
import { BaselineIndex } from '../releases/release.view';
import { releasedUsesOf } from '../releases/seen-structure';
import type { FixedComponent, Snapshot } from '../releases/snapshot';
import { fixedComponentsById, presentLines, presentSnapshot, snapshotsById } from '../releases/snapshot.view';

type Found<Loaded> = { snapshot: Loaded | Snapshot; anchor: Anchor } | undefined;

async function proposalsAmong(
  references: ComponentReference[],
  context: QueryContext,
): Promise<Map<string, OrderBaselines>> {
  const ids = [...new Set(references.flatMap(({ proposedIn }) => proposedIn ?? []))];
  const proposals = new Map<string, OrderBaselines>();
  for (const order of ids.length > 0 ? await readOrders(context.db, context.libraryIds, ids) : [])
    if (!hidesProposals(order, context)) proposals.set(order.id, await baselinesOf(context.db, order));
  return proposals;
}

/** The snapshot, stored or only planned, that each reference is anchored to. */
async function findSnapshots<Loaded extends FixedComponent>(
  references: ComponentReference[],
  load: (db: Db, ids: string[]) => Promise<Map<string, Loaded>>,
  context: QueryContext,
): Promise<Found<Loaded>[]> {
  const proposals = await proposalsAmong(references, context);
  const anchors = references.map(({ id, snapshotId, proposedIn }) => ({
    snapshotId: snapshotId ?? proposals.get(proposedIn ?? '')?.roots.get(id),
    proposedIn,
  }));
  const stored = await load(
    context.db,
    anchors.flatMap(({ snapshotId }) => snapshotId ?? []),
  );
  return anchors.map((anchor) => {
    const { snapshotId = '', proposedIn = '' } = anchor;
    const snapshot = stored.get(snapshotId) ?? proposals.get(proposedIn)?.snapshots.get(snapshotId);
    return snapshot && context.libraryIds.includes(snapshot.libraryId) ? { snapshot, anchor } : undefined;
  });
}

/** In the released view, the version of a released component stands for that release. */
async function anchorToReleases(
  versions: ComponentVersion[],
  context: QueryContext,
): Promise<ComponentVersion[]> {
  const unanchored = versions.filter(({ snapshotId }) => !snapshotId).map(({ id }) => id);
  const ids = await seenReleasedAmong(unanchored, context);
  if (ids.length === 0) return versions;
  const index = await BaselineIndex.load(context.db, ids);
  return versions.map((each) => ({
    ...each,
    snapshotId: each.snapshotId ?? index.find(each.id, each.version),
  }));
}

async function seenReleasedAmong(ids: string[], context: QueryContext): Promise<string[]> {
  const libraryIds = context.libraryIds.filter((id) => context.viewIn(id) === 'released');
  if (libraryIds.length === 0) return [];
  return [...(await latestVersions(context.db, libraryIds, ids)).keys()];
}

/** The gateway's nested fields. Each answers in the order of its keys, with null for what the caller may not read. */
export class LookUpHandlers {
  @Handles(LookUpComponents)
  async components({ references }: LookUpComponents, context: QueryContext): Promise<(Component | null)[]> {
    const found = await findSnapshots(references, fixedComponentsById, context);
    const histories = await seenHistories(
      context,
      references.flatMap(({ id, at }) => (at ? id : [])),
    );
    const states = references.map(({ id, at }) => {
      const steps = (at && histories.get(id)) || [];
      return (steps.findLast(({ occurredAt }) => occurredAt <= (at as string)) ?? steps[0])?.state;
    });
    const past = states.filter((state): state is ComponentState => state !== undefined);
    const presented = new Map(
      (await presentAll(context.db, past)).map((component, index) => [past[index], component]),
    );

    return references.map(({ at }, index) => {
      const [fixed, component] = [found[index], presented.get(states[index])];
      if (fixed) return presentSnapshot(fixed.snapshot, fixed.anchor);
      return component ? { ...component, at } : null;
    });
  }

  @Handles(LookUpBoms)
  async boms(query: LookUpBoms, context: QueryContext): Promise<(BomLine[] | null)[]> {
    const versions = await anchorToReleases(query.versions, context);
    const found = await findSnapshots(versions, snapshotsById, context);
    const ids = versions.flatMap(({ id, snapshotId }) => (snapshotId ? [] : id));
    // The lines are read before the versions, so an edit in between cannot pass for the version that was asked for.
    const lines = await linesBy(context.db, 'assemblyId', ids);
    const listed = await latestVersions(context.db, context.libraryIds, ids);
    const past = versions.filter(({ id, version }) => listed.has(id) && listed.get(id) !== version);
    const histories = await seenHistories(
      context,
      past.map(({ id }) => id),
    );

    return versions.map(({ id, version, snapshotId, at }, index) => {
      const fixed = found[index];
      if (snapshotId) return fixed ? presentLines(fixed.snapshot, fixed.anchor) : null;
      const own =
        listed.get(id) === version
          ? (lines.get(id) ?? [])
          : histories.get(id)?.find(({ state }) => state.version === version)?.state.lines;
      return own?.map((line) => ({ ...line, assemblyId: id, at })) ?? null;
    });
  }

  @Handles(LookUpUses)
  async uses({ ids }: LookUpUses, context: QueryContext): Promise<(BomLine[] | null)[]> {
    const readable = await latestVersions(context.db, context.libraryIds, ids);
    const seenReleased = new Set(await seenReleasedAmong(ids, context));
    const working = await linesBy(
      context.db,
      'componentId',
      [...readable.keys()].filter((id) => !seenReleased.has(id)),
    );
    const released = Map.groupBy(
      await releasedUsesOf(context, [...seenReleased]),
      (line) => line.componentId,
    );
    return ids.map((id) => (readable.has(id) ? (working.get(id) ?? released.get(id) ?? []) : null));
  }
}
