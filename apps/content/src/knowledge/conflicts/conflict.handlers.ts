import {
  type Conflict,
  type ConflictRecord,
  DeclareConflict,
  FindConflicts,
  GetConflict,
  invalid,
  invalidTransition,
  type Page,
  ResolveConflict,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { People } from '../../collaboration/references/people';
import { lockReferences } from '../../collaboration/references/references';
import type { DecisionState } from '../decisions/decision';
import { decisions } from '../decisions/decision.view';
import { move } from '../decisions/lifecycle';
import { supersedeNow } from '../decisions/supersession';
import { declareAgain, type Finding, resolutionFor, resolve } from './conflict';
import { conflictBetween, findConflicts, readConflict } from './conflict.store';
import { conflicts } from './conflict.view';
import { openConflicts } from './open-conflicts';

const NAMES = { declaredByName: 'declaredBy', resolvedByName: 'resolvedBy' } as const;
const RESOLUTIONS = { supersede: 'superseded', reject: 'rejected', dismiss: 'dismissed' } as const;

@Injectable()
export class ConflictHandlers {
  constructor(private readonly people: People) {}

  @Handles(DeclareConflict)
  async declare(
    { decisionId, otherDecisionId, explanation }: DeclareConflict,
    context: CommandContext,
  ): Promise<Conflict> {
    const { db, events, tenant } = context;
    if (decisionId === otherDecisionId) throw invalid('otherDecisionId', 'must be another decision');
    await lockReferences(context, 'decision', 'otherDecisionId', [otherDecisionId]);
    const sides = (await events.loadAll(decisions, [decisionId, otherDecisionId])) as [
      DecisionState,
      DecisionState,
    ];
    const ended = sides.find(resolutionFor);
    if (ended)
      throw invalidTransition(`Decision ${ended.id} is ${ended.status}, so it conflicts with nothing.`);

    const finding: Finding = {
      decisionId,
      statement: sides[0].statement,
      otherDecisionId,
      otherStatement: sides[1].statement,
      similarity: null,
      reasons: [{ rule: 'declared', explanation }],
    };
    const known = await conflictBetween(db, decisionId, otherDecisionId);
    const conflict = known
      ? await events.change(conflicts, known.id, (earlier) => declareAgain(earlier, finding))
      : ((await openConflicts(events, tenant, [finding]))[0] as ConflictRecord);
    return this.people.nameIn(context, conflict, NAMES);
  }

  @Handles(ResolveConflict)
  async resolve(
    { id, action, note, prevailingId }: ResolveConflict,
    context: CommandContext,
  ): Promise<Conflict> {
    const conflict = await context.events.change(conflicts, id, (open) =>
      resolve(open, RESOLUTIONS[action], note),
    );
    const sides = [conflict.decisionId, conflict.otherDecisionId];
    const winnerId =
      prevailingId ?? (action === 'supersede' ? conflict.decisionId : conflict.otherDecisionId);
    if (!sides.includes(winnerId))
      throw invalid('prevailingId', 'must be one of the conflict’s two decisions');
    const loserId = sides.find((side) => side !== winnerId) as string;

    if (action === 'supersede') await supersedeNow(context, winnerId, loserId, note ?? null);
    if (action === 'reject') {
      context.require('org:decisions:reject');
      await context.events.change(decisions, loserId, (loser) => move(loser, 'reject', note));
    }
    return this.people.nameIn(context, conflict, NAMES);
  }

  @Handles(GetConflict)
  async get({ id }: GetConflict, context: QueryContext): Promise<Conflict> {
    return this.people.nameIn(context, await readConflict(context.db, id), NAMES);
  }

  @Handles(FindConflicts)
  async find(query: FindConflicts, context: QueryContext): Promise<Page<Conflict>> {
    const page = await findConflicts(context.db, context.libraryIds, query);
    return this.people.nameInPage(context, page, NAMES);
  }
}
