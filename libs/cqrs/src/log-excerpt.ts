import {
  type LogExcerpt,
  type LoggedEvent,
  type LogSelection,
  type ReadLog,
  readLog,
  type ServiceName,
} from '@countersign/contracts';
import { allOf, type Db, sql } from '@countersign/database';
import type { Type } from '@nestjs/common';
import type { QueryContext } from './context';
import { Handles } from './handles';

async function excerptOf(db: Db, selection: LogSelection): Promise<LogExcerpt> {
  const { organizationId, places, actorId, subjectId, from, to, before, limit, withData, withTotal } =
    selection;
  const allowed = Object.entries(places).flatMap(([kind, libraryIds]) =>
    libraryIds.map((id) => `${kind} ${id ?? ''}`),
  );
  const where = allOf(
    sql`organization_id = ${organizationId}`,
    sql`kind || ' ' || coalesce(library_id::text, '') in (select unnest(${allowed}::text[]))`,
    actorId && sql`actor_id = ${actorId}`,
    subjectId && sql`stream_id = ${subjectId} ${withData ? sql`or data->>'userId' = ${subjectId}` : sql``}`,
    from && sql`occurred_at >= ${from}`,
    to && sql`occurred_at < ${to}`,
  );
  const earlier =
    before &&
    sql`occurred_at <= ${before.occurredAt} and
        (occurred_at, stream_id, version) < (${before.occurredAt}::timestamptz, ${before.streamId}::uuid, ${before.version}::int)`;

  const events = await db.rows<LoggedEvent>(sql`
    select occurred_at, stream_id, version, kind, type, library_id, actor_id, request_id ${withData ? sql`, data` : sql``}
    from events where ${allOf(where, earlier)}
    order by occurred_at desc, stream_id desc, version desc limit ${limit}`);
  const counted = withTotal
    ? await db.row<{ total: number }>(sql`select count(*) as total from events where ${where}`)
    : undefined;
  return { events, total: counted?.total ?? null };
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
