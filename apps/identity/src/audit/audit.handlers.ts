import { actsAsOwner } from '@countersign/access';
import {
  type AuditEntry,
  type AuditFilter,
  DEFAULT_PAGE_SIZE,
  errorCode,
  ExportAuditTrail,
  ListAuditTrail,
  type LoggedEvent,
  type Page,
  readLog,
  type ServiceName,
  SERVICES,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { readStreams } from '@countersign/event-store';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { namesOf } from '../access/members/member-accounts.view';
import { definitionOf, type RoleState } from '../access/roles/role';
import { canSee } from '../organizations/libraries/library';
import { everyLibraryId } from '../organizations/libraries/library.view';
import { auditCsv } from './audit-csv';
import { cursorOf, positionAt } from './cursor';
import { detailsFor, readableScopes, restrictionFor } from './visibility';

const MAX_EXPORTED = 50_000;
const EXPORT_BATCH = 5000;
const LOGS = SERVICES.map((service) => ({ service, ReadLog: readLog(service) }));

const exportTooLarge = errorCode(
  'EXPORT_TOO_LARGE',
  422,
  'The filter matches more entries than one export holds.',
);

type ServiceEvent = LoggedEvent & { service: ServiceName; cursor: string };

/** A deleted library's overrides went with it, so only an Owner is certain to have been allowed in. */
async function auditedLibraries({ db, caller }: QueryContext): Promise<string[]> {
  return actsAsOwner(caller.access) ? everyLibraryId(db, caller.organizationId) : caller.libraryIds;
}

const subjectOf = ({ kind, streamId, data }: ServiceEvent): string =>
  ['member', 'library_role'].includes(kind) ? (data?.userId as string) : streamId;

/** The latest names of the people, roles, keys and libraries that events mention, deleted ones too. */
async function namesIn({ db, caller }: QueryContext, events: ServiceEvent[]): Promise<Map<string, string>> {
  const ids = [
    ...new Set(
      events.flatMap((event) => [subjectOf(event), event.actorId ?? [], event.libraryId ?? []].flat()),
    ),
  ];
  const names = await namesOf(db, caller.organizationId, ids);
  for (const { id, kind, state } of await readStreams(db, ids, false)) {
    const { name } = kind === 'role' ? definitionOf(state as RoleState) : (state as { name?: string });
    if (name && (kind !== 'library' || canSee(caller.access, id))) names.set(id, name);
  }
  return names;
}

@Injectable()
export class AuditHandlers {
  constructor(private readonly services: ServiceClient) {}

  @Handles(ListAuditTrail)
  async list(query: ListAuditTrail, context: QueryContext): Promise<Page<AuditEntry>> {
    const { caller, requestId } = context;
    const { actorId, subjectId, from, to, cursor, limit = DEFAULT_PAGE_SIZE, skipTotal } = query;
    const libraryIds = await auditedLibraries(context);
    const selection = {
      actorId,
      subjectId,
      from,
      to,
      organizationId: caller.organizationId,
      places: readableScopes(caller.access, libraryIds, query),
      restriction: restrictionFor(caller.access, libraryIds),
      before: cursor ? positionAt(cursor) : undefined,
      limit: limit + 1,
      withTotal: !skipTotal,
    };
    const excerpts = await Promise.all(
      LOGS.map(async ({ service, ReadLog }) => ({
        service,
        // Other services' events can quote records of other kinds, so their fields stay where they are.
        ...(await this.services.ask(
          ReadLog,
          { selection: { ...selection, withData: service === 'identity' } },
          { requestId },
        )),
      })),
    );

    const found = excerpts
      .flatMap(({ service, events }) =>
        events.map((event): ServiceEvent => ({ ...event, service, cursor: cursorOf(event) })),
      )
      .sort((a, b) => (a.cursor < b.cursor ? 1 : -1));
    const shown = found.slice(0, limit);
    const names = await namesIn(context, shown);
    const nameOf = (id: string | null): string | null => names.get(id ?? '') ?? null;
    return {
      items: shown.map((event) => ({
        ...event,
        id: `${event.streamId}.${event.version}`,
        action: event.type,
        actorName: nameOf(event.actorId),
        subjectKind: event.kind,
        subjectId: subjectOf(event),
        subjectName: nameOf(subjectOf(event)),
        libraryName: nameOf(event.libraryId),
        details: detailsFor(caller.access, libraryIds, event),
      })),
      cursors: shown.map((event) => event.cursor),
      total: skipTotal ? null : excerpts.reduce((sum, { total }) => sum + (total ?? 0), 0),
      nextCursor: found.length > limit ? (shown.at(-1)?.cursor ?? null) : null,
    };
  }

  @Handles(ExportAuditTrail)
  async export(filter: ExportAuditTrail, context: QueryContext): Promise<string> {
    const read = (cursor?: string): Promise<Page<AuditEntry>> =>
      this.list(
        { ...(filter as AuditFilter), limit: EXPORT_BATCH, cursor, skipTotal: cursor !== undefined },
        context,
      );
    let page = await read();
    if ((page.total ?? 0) > MAX_EXPORTED) {
      throw exportTooLarge(
        `${page.total} entries match, and an export holds ${MAX_EXPORTED}: narrow it with from and to.`,
      );
    }
    const entries = [...page.items];
    while (page.nextCursor) entries.push(...(page = await read(page.nextCursor)).items);
    return auditCsv(entries);
  }
}
