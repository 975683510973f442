import {
  type LogExcerpt,
  type LogSelection,
  type ReadLog,
  readLog,
  type ServiceName,
} from '@countersign/contracts';
import { anyId, anyText, countOf, type Db, sql } from '@countersign/database';
import { EventTable } from '@countersign/event-store';
import type { Type } from '@nestjs/common';
import type { QueryContext } from './context';
import { Handles } from './handles';

async function excerptOf(db: Db, selection: LogSelection): Promise<LogExcerpt> {
  const { organizationId, places, actorId, subjectId, from, to, before, limit, withData, withTotal } =
    selection;
  const allowed = Object.entries(places).flatMap(([kind, libraryIds]) =>
    libraryIds.map((id) => `${kind} ${id ?? ''}`),
  );
  let selected = db
    .selectFrom(EventTable)
    .where('organizationId', '=', organizationId)
    .where(
      ({ ref }) =>
        sql<boolean>`${ref('kind')} || ' ' || coalesce(${ref('libraryId')}::text, '') in (select unnest(${allowed}::text[]))`,
    );
  if (selection.restriction) {
    const { kind, libraryIds, types } = selection.restriction;
    selected = selected.where(({ eb, and, not }) =>
      not(
        and([
          eb('kind', '=', kind),
          eb('libraryId', '=', anyId(libraryIds)),
          not(eb('type', '=', anyText(types))),
        ]),
      ),
    );
  }
  if (actorId) selected = selected.where('actorId', '=', actorId);
  if (from) selected = selected.where('occurredAt', '>=', from);
  if (to) selected = selected.where('occurredAt', '<', to);
  if (subjectId) {
    selected = selected.where(({ eb, or, ref }) =>
      or([
        eb('streamId', '=', subjectId),
        ...(withData ? [eb(sql`${ref('data')}->>'userId'`, '=', subjectId)] : []),
      ]),
    );
  }

  const earlier = !before
    ? selected
    : selected
        .where('occurredAt', '<=', before.occurredAt)
        .where(({ eb, refTuple, tuple }) =>
          eb(
            refTuple('occurredAt', 'streamId', 'version'),
            '<',
            tuple(before.occurredAt, before.streamId, before.version),
          ),
        );
  const events = await earlier
    .select(['occurredAt', 'streamId', 'version', 'kind', 'type', 'libraryId', 'actorId', 'requestId'])
    .$if(withData, (query) => query.select('data'))
    .orderBy('occurredAt', 'desc')
    .orderBy('streamId', 'desc')
    .orderBy('version', 'desc')
    .limit(limit)
    .execute();
  return { events, total: withTotal ? await countOf(selected) : null };
}

/** Answers for a service's share of the audit trail. The identity service has decided what the reader may see. */
export function logReader(service: ServiceName): Type {
  class LogReader {
    @Handles(readLog(service))
    read({ selection }: ReadLog, { db }: QueryContext): Promise<LogExcerpt> {
      return excerptOf(db, selection);
    }
  }
  return LogReader;
}
