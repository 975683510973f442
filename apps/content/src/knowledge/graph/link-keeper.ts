import { type Link, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import { sql } from '@countersign/database';
import { type EventSession, EventStore } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { changeLinks, lockGraph } from './graph';
import { IMPLIED_LINKS } from './implied-links';

type Changed = EventSession['appended'][number];

const keyOf = ({ sourceId, type, targetId }: Pick<Link, 'sourceId' | 'type' | 'targetId'>): string =>
  `${sourceId} ${type} ${targetId}`;

/** How the stored links of these records, all of one library, differ from what the records now say. */
async function differenceFor(
  { db, now }: EventSession,
  records: Changed[],
): Promise<{ added: Link[]; removed: Link[] }> {
  const goneIds = records.filter(({ isGone }) => isGone).map(({ id }) => id);
  const stored = await db.rows<Link>(sql`
    select * from links where is_derived and source_id = any(${records.map(({ id }) => id)}::uuid[])
      or source_id = any(${goneIds}::uuid[]) or target_id = any(${goneIds}::uuid[]) order by id`);

  const implied = records
    .filter(({ isGone }) => !isGone)
    .flatMap(({ id, kind, libraryId, state }) =>
      (IMPLIED_LINKS[kind as SubjectKind]?.(state as never) ?? []).map((link) => ({
        ...link,
        sourceId: id,
        sourceType: kind as SubjectKind,
        libraryId: libraryId as string,
      })),
    )
    .filter(({ targetId }) => !goneIds.includes(targetId));
  const impliedKeys = new Set(implied.map(keyOf));
  const storedKeys = new Set(stored.map(keyOf));
  const missing = implied.filter((link) => !storedKeys.has(keyOf(link)));
  const targets =
    missing.length === 0
      ? []
      : await db.rows<{ id: string }>(
          sql`select id from streams where id = any(${missing.map(({ targetId }) => targetId)}::uuid[]) and not is_gone`,
        );
  const livingIds = new Set(targets.map(({ id }) => id));
  return {
    added: missing
      .filter(({ targetId }) => livingIds.has(targetId))
      .map((link) => ({ ...link, id: uuid(), isDerived: true, createdAt: now })),
    removed: stored.filter((link) => !impliedKeys.has(keyOf(link))),
  };
}

/** Keeps derived links in step with the records that imply them, and takes away all links of a deleted record. */
@Injectable()
export class LinkKeeper {
  constructor(store: EventStore) {
    store.beforeCommit((events) => this.follow(events));
  }

  private async follow(events: EventSession): Promise<void> {
    const latest = new Map(events.appended.map((stream) => [stream.id, stream]));
    const relevant = [...latest.values()].filter(
      ({ kind, isGone }) => kind in (isGone ? SUBJECT_READERS : IMPLIED_LINKS),
    );
    for (const [libraryId, records] of Map.groupBy(relevant, (record) => record.libraryId as string)) {
      // Most commands change no link, and need not queue for the graph.
      const { added, removed } = await differenceFor(events, records);
      if (added.length + removed.length === 0 && !records.some(({ isGone }) => isGone)) continue;
      await lockGraph(events.db, libraryId);
      await changeLinks(events, records[0] as Changed, await differenceFor(events, records));
    }
  }
}
