import { type Link, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import { type EventSession, EventStore } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { linksAffectedBy } from '../links/link.store';
import { changeLinks, lockGraph } from '../links/link.view';
import { DERIVED_LINKS } from './derived-links';
import { existingNodeIds } from './graph.store';

type ChangedStream = EventSession['appended'][number];

const keyOf = ({ sourceId, type, targetId }: Pick<Link, 'sourceId' | 'type' | 'targetId'>): string =>
  `${sourceId} ${type} ${targetId}`;

/** How the stored links of these records, all of one library, differ from what the records now say. */
async function differenceFor(
  { db, now }: EventSession,
  records: ChangedStream[],
): Promise<{ added: Link[]; removed: Link[] }> {
  const goneIds = records.filter(({ isGone }) => isGone).map(({ id }) => id);
  const stored = await linksAffectedBy(
    db,
    records.map(({ id }) => id),
    goneIds,
  );

  const derived = records
    .filter(({ isGone }) => !isGone)
    .flatMap(({ id, kind, libraryId, state }) =>
      (DERIVED_LINKS[kind as SubjectKind]?.(state as never) ?? []).map((link) => ({
        ...link,
        sourceId: id,
        sourceType: kind as SubjectKind,
        libraryId: libraryId as string,
      })),
    )
    .filter(({ targetId }) => !goneIds.includes(targetId));
  const derivedKeys = new Set(derived.map(keyOf));
  const storedKeys = new Set(stored.map(keyOf));
  const missing = derived.filter((link) => !storedKeys.has(keyOf(link)));
  const targetIds = await existingNodeIds(
    db,
    missing.map(({ targetId }) => targetId),
  );
  return {
    added: missing
      .filter(({ targetId }) => targetIds.has(targetId))
      .map((link) => ({ ...link, id: uuid(), isDerived: true, createdAt: now })),
    removed: stored.filter((link) => !derivedKeys.has(keyOf(link))),
  };
}

/** Keeps derived links in step with the records that imply them, and takes away all links of a deleted record. */
@Injectable()
export class DerivedLinkUpdater {
  constructor(store: EventStore) {
    store.beforeCommit((events) => this.follow(events));
  }

  private async follow(events: EventSession): Promise<void> {
    const latest = new Map(events.appended.map((stream) => [stream.id, stream]));
    const relevant = [...latest.values()].filter(
      ({ kind, isGone }) => kind in (isGone ? SUBJECT_READERS : DERIVED_LINKS),
    );
    for (const [libraryId, records] of Map.groupBy(relevant, (record) => record.libraryId as string)) {
      // Most commands change no link, and need not queue for the graph.
      const { added, removed } = await differenceFor(events, records);
      if (added.length + removed.length === 0 && !records.some(({ isGone }) => isGone)) continue;
      await lockGraph(events.db, libraryId);
      await changeLinks(events, records[0] as ChangedStream, await differenceFor(events, records));
    }
  }
}
