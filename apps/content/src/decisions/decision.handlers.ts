import {
  AcceptDecision,
  type Decision,
  type DecisionStep,
  DeprecateDecision,
  DraftDecision,
  FindDecisions,
  GetDecision,
  type Page,
  RejectDecision,
  SubmitDecision,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginate, sql } from '@countersign/event-store';
import { type Action, move } from './decision';
import { decisions, DecisionView } from './decision.view';

function take(action: Action, { id, note }: DecisionStep, { events }: CommandContext): Promise<Decision> {
  return events.change(decisions, id, (decision) => move(decision, action, note));
}

export class DecisionHandlers {
  @Handles(DraftDecision)
  draft(wording: DraftDecision, { events, place }: CommandContext): Promise<Decision> {
    return events.start(decisions, place, [{ type: 'DecisionDrafted', wording }]);
  }

  @Handles(SubmitDecision)
  submit(step: SubmitDecision, context: CommandContext): Promise<Decision> {
    return take('submit', step, context);
  }

  @Handles(AcceptDecision)
  accept(step: AcceptDecision, context: CommandContext): Promise<Decision> {
    return take('accept', step, context);
  }

  @Handles(RejectDecision)
  reject(step: RejectDecision, context: CommandContext): Promise<Decision> {
    return take('reject', step, context);
  }

  @Handles(DeprecateDecision)
  deprecate(step: DeprecateDecision, context: CommandContext): Promise<Decision> {
    return take('deprecate', step, context);
  }

  @Handles(GetDecision)
  async get({ id }: GetDecision, { db }: QueryContext): Promise<Decision> {
    return { ...(await db.em.findOneOrFail(DecisionView, id)) } as Decision;
  }

  @Handles(FindDecisions)
  find(query: FindDecisions, { db, libraryIds }: QueryContext): Promise<Page<Decision>> {
    const where = allOf(
      sql`library_id = any(${libraryIds}::uuid[])`,
      query.status && sql`status = ${query.status}`,
    );
    return paginate<Decision>(db, { from: sql`decisions`, where }, query);
  }
}
