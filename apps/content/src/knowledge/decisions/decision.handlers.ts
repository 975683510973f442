import {
  AcceptDecision,
  type Decision,
  type DecisionTransition,
  DeleteDecision,
  DeprecateDecision,
  DraftDecision,
  RejectDecision,
  ReviseDecision,
  SubmitDecision,
  SupersedeDecision,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { setTags } from '../../collaboration/labels';
import type { DecisionState } from './decision';
import { DecisionQueries } from './decision.queries';
import { decisions } from './decision.view';
import { type Action, assertVersion, discard, move, revise } from './lifecycle';
import { accept, choosePredecessors } from './supersession';

@Injectable()
export class DecisionHandlers {
  constructor(private readonly queries: DecisionQueries) {}

  @Handles(DraftDecision)
  async draft(command: DraftDecision, context: CommandContext): Promise<Decision> {
    const { statement, rationale = '', scopeKey } = command;
    const wording = { statement, rationale, scopeKey: scopeKey || null };
    const supersedesIds = await choosePredecessors(context, command.supersedesIds ?? []);
    const decision = await context.events.start(decisions, context.tenant, [
      { type: 'DecisionDrafted', wording, supersedesIds },
    ]);
    await setTags(context, 'decision', [{ id: decision.id, tags: command.tags }]);
    return this.queries.get(decision, context);
  }

  @Handles(SupersedeDecision)
  async supersede({ id, ...changes }: SupersedeDecision, context: CommandContext): Promise<Decision> {
    const old = await this.queries.get({ id }, context);
    const {
      statement = old.statement,
      rationale = old.rationale,
      scopeKey = old.scopeKey,
      tags = old.tags,
    } = changes;
    return this.draft(
      { statement, rationale, scopeKey: scopeKey ?? undefined, tags, supersedesIds: [id] },
      context,
    );
  }

  @Handles(ReviseDecision)
  async revise(command: ReviseDecision, context: CommandContext): Promise<Decision> {
    const { id, statement, rationale, version } = command;
    const scopeKey = command.scopeKey === '' ? null : command.scopeKey;
    const predecessorIds =
      command.supersedesIds && (await choosePredecessors(context, command.supersedesIds));
    await context.events.change(decisions, id, (decision) => {
      assertVersion(decision, version);
      return revise(decision, { statement, rationale, scopeKey }, predecessorIds);
    });
    await setTags(context, 'decision', [{ id, tags: command.tags }]);
    return this.queries.get({ id }, context);
  }

  @Handles(DeleteDecision)
  async delete({ id }: DeleteDecision, { events }: CommandContext): Promise<boolean> {
    return (await events.change(decisions, id, discard)).isDeleted;
  }

  @Handles(SubmitDecision)
  submit(command: SubmitDecision, context: CommandContext): Promise<Decision> {
    return this.transition('submit', command, context);
  }

  @Handles(AcceptDecision)
  accept(command: AcceptDecision, context: CommandContext): Promise<Decision> {
    return this.transition('accept', command, context);
  }

  @Handles(RejectDecision)
  reject(command: RejectDecision, context: CommandContext): Promise<Decision> {
    return this.transition('reject', command, context);
  }

  @Handles(DeprecateDecision)
  deprecate(command: DeprecateDecision, context: CommandContext): Promise<Decision> {
    return this.transition('deprecate', command, context);
  }

  private async transition(
    action: Action,
    command: DecisionTransition,
    context: CommandContext,
  ): Promise<Decision> {
    const { id, version } = command;
    const note = command.note || command.acceptanceNote || null;
    assertVersion((await context.events.load(decisions, id)) as DecisionState, version);
    if (action === 'accept') await accept(context, id, note);
    else await context.events.change(decisions, id, (decision) => move(decision, action, note));
    return this.queries.get({ id }, context);
  }
}
