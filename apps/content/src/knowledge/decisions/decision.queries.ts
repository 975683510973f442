import {
  type Decision,
  type DecisionRecord,
  type DecisionVersion,
  FindDecisions,
  GetDecision,
  GetProjectStatus,
  ListDecisionVersions,
  notFound,
  type Page,
  type ProjectStatus,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, paginateSql, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { hasAnyTag } from '../../collaboration/labels';
import { People } from '../../collaboration/references/people';
import { paginateVersions } from '../../collaboration/references/paginate-versions';
import { DECISION_COLUMNS, readDecisions } from './decision.records';

const NAMES = { createdByName: 'createdBy', acceptedByName: 'acceptedBy' } as const;

@Injectable()
export class DecisionQueries {
  constructor(private readonly people: People) {}

  @Handles(GetDecision)
  async get({ id }: GetDecision, context: QueryContext): Promise<Decision> {
    const [record] = await readDecisions(context.db, [id]);
    if (!record) throw notFound('decision', id);
    return this.people.nameIn(context, record, NAMES);
  }

  @Handles(FindDecisions)
  async find(query: FindDecisions, context: QueryContext): Promise<Page<Decision>> {
    const where = allOf(
      inLibraries(context.libraryIds),
      query.status && sql`status = ${query.status}`,
      query.scopeKey && sql`scope_key = ${query.scopeKey}`,
      query.tags && hasAnyTag(sql`decisions.id`, query.tags),
    );
    const page = await paginateSql<DecisionRecord>(
      context.db,
      { from: sql`decisions`, where, select: DECISION_COLUMNS },
      query,
    );
    return this.people.nameInPage(context, page, NAMES);
  }

  @Handles(ListDecisionVersions)
  async versions(query: ListDecisionVersions, context: QueryContext): Promise<Page<DecisionVersion>> {
    const rows = sql`decision_versions where decision_id = ${query.id}`;
    const page = await paginateVersions<DecisionVersion>(context.db, rows, query);
    return this.people.nameInPage(context, page, { createdByName: 'createdBy' });
  }

  @Handles(GetProjectStatus)
  async status(_query: GetProjectStatus, { db, libraryId }: QueryContext): Promise<ProjectStatus> {
    return (await db.row<ProjectStatus>(sql`
      select ${libraryId}::uuid as library_id, count(*) as total_decisions,
             count(*) filter (where status = 'ACCEPTED') as accepted,
             count(*) filter (where status = 'PENDING') as pending,
             count(*) filter (where status = 'DRAFT') as draft,
             count(*) filter (where status = 'DEPRECATED') as deprecated,
             count(*) filter (where status = 'REJECTED') as rejected
      from decisions where library_id = ${libraryId}`)) as ProjectStatus;
  }
}
