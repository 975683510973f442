import {
  type DecisionScope,
  forbidden,
  GetDecisionScope,
  type ScopeTarget,
  type ScopeType,
  SetDecisionScope,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { replay } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { People } from '../collaboration/references/people';
import { lockStreams } from '../collaboration/references/references';
import { BUILT_IN_CATEGORY } from '../hardware/categories/category';
import type { DecisionState } from '../knowledge/decisions/decision';
import { decisions } from '../knowledge/decisions/decision.view';
import { initialState, permissionsFor, rescope, RESCOPING_PERMISSIONS, type Target } from './scope';
import { loadScope, saveScope, scopeIdOf, scopes } from './scope.view';
import { TARGET_READERS } from './targets';
import { targetNames } from './targets.view';

async function holdTargets(context: CommandContext, targets: Target[]): Promise<void> {
  const stored = targets.filter(({ type, id }) => type !== 'category' || id !== BUILT_IN_CATEGORY.id);
  for (const [type, ofType] of Map.groupBy(stored, (target) => target.type)) {
    const ids = ofType.map(({ id }) => id);
    await lockStreams(context, type, `${type}Ids`, ids);
  }
}

@Injectable()
export class ScopeHandlers {
  constructor(private readonly people: People) {}

  @Handles(SetDecisionScope)
  async set(command: SetDecisionScope, context: CommandContext): Promise<DecisionScope> {
    const { id, componentIds, categoryIds, labelIds, note, version } = command;
    const { events, tenant } = context;
    const requested = { component: componentIds, category: categoryIds, label: labelIds };
    if (!RESCOPING_PERMISSIONS.some((permission) => context.can(permission)))
      throw forbidden(`This needs one of the permissions ${RESCOPING_PERMISSIONS.join(', ')}.`);
    // Whoever cannot see a list would replace it blindly.
    for (const type of Object.keys(requested) as ScopeType[])
      if (requested[type]) context.require(TARGET_READERS[type]);

    const { status } = (await events.load(decisions, id)) as DecisionState;
    const scope = await loadScope(events, id);
    const decided = rescope(scope, status, { requested, note, version });
    for (const change of decided) {
      for (const permission of permissionsFor(change, status)) context.require(permission);
      await holdTargets(context, change.added);
    }
    await saveScope(events, tenant, scope, decided);
    return this.get({ id }, context);
  }

  @Handles(GetDecisionScope)
  async get({ id }: GetDecisionScope, context: QueryContext): Promise<DecisionScope> {
    const [{ state, steps } = { state: initialState, steps: [] }] = await replay(context.db, scopes, [
      scopeIdOf(id),
    ]);
    const names = await targetNames(
      context,
      steps.flatMap(({ event }) => event.added.map((target) => target.id)),
    );
    const shown = (targets: Target[]): ScopeTarget[] =>
      targets
        .filter(({ type }) => context.can(TARGET_READERS[type]))
        .map((target) => ({ ...target, name: names.get(target.id) ?? null }));
    const history = steps.map(({ event, actorId, occurredAt }) => ({
      added: shown(event.added),
      removed: shown(event.removed),
      note: event.note ?? null,
      inheritedFromId: event.inheritedFromId ?? null,
      actorId,
      occurredAt,
    }));
    return {
      decisionId: id,
      version: state.version,
      targets: shown(state.targets),
      history: await this.people.nameInAll(context, history, { actorName: 'actorId' }),
    };
  }
}
