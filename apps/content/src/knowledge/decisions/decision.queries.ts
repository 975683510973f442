import {
  type Decision,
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
import { Injectable } from '@nestjs/common';
import { People } from '../../collaboration/references/people';
import { countDecisions, findDecisions, listVersions, readDecisions } from './decision.store';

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
    const page = await findDecisions(context.db, context.libraryIds, query);
    return this.people.nameInPage(context, page, NAMES);
  }

  @Handles(ListDecisionVersions)
  async versions(query: ListDecisionVersions, context: QueryContext): Promise<Page<DecisionVersion>> {
    const page = await listVersions(context.db, query);
    return this.people.nameInPage(context, page, { createdByName: 'createdBy' });
  }

  @Handles(GetProjectStatus)
  async status(_query: GetProjectStatus, { db, libraryId }: QueryContext): Promise<ProjectStatus> {
    return { libraryId, ...(await countDecisions(db, libraryId)) };
  }
}
