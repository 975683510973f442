import {
  GetLibraryFeatures,
  GetReviewPolicy,
  type LibraryFeatures,
  type ReviewPolicy,
  SetReviewPolicy,
  SwitchLibraryFeatures,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { v5 as derivedId } from 'uuid';
import {
  DEFAULT_RULES,
  type LibraryRules,
  type RulesEvent,
  setPolicy,
  switchFeatures,
} from './library-rules';
import { libraryRules, rulesOf } from './library-rules.view';

async function change(
  { events, tenant, libraryId }: CommandContext,
  decide: (rules: LibraryRules) => RulesEvent[],
): Promise<LibraryRules> {
  const id = derivedId(libraryRules.kind, libraryId);
  return (await events.load(libraryRules, id))
    ? events.change(libraryRules, id, decide)
    : events.start(libraryRules, { ...tenant, id }, decide(DEFAULT_RULES));
}

export class LibraryRulesHandlers {
  @Handles(GetLibraryFeatures)
  async features(_: GetLibraryFeatures, { db, libraryId }: QueryContext): Promise<LibraryFeatures> {
    return (await rulesOf(db, libraryId)).features;
  }

  @Handles(SwitchLibraryFeatures)
  async switchFeatures(requested: SwitchLibraryFeatures, context: CommandContext): Promise<LibraryFeatures> {
    return (await change(context, (rules) => switchFeatures(rules, requested))).features;
  }

  @Handles(GetReviewPolicy)
  async policy(_: GetReviewPolicy, { db, libraryId }: QueryContext): Promise<ReviewPolicy> {
    return (await rulesOf(db, libraryId)).policy;
  }

  @Handles(SetReviewPolicy)
  async setPolicy(requested: SetReviewPolicy, context: CommandContext): Promise<ReviewPolicy> {
    return (await change(context, (rules) => setPolicy(rules, requested))).policy;
  }
}
