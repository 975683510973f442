import {
  ApproveChangeOrder,
  type ChangeOrder,
  HoldChangeOrder,
  RejectChangeOrder,
  ReleaseChangeOrder,
  ReplaceReviewer,
  ResetChangeOrder,
  ResumeChangeOrder,
  RetractVote,
  SubmitChangeOrder,
  WithdrawChangeOrder,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { lockStructure } from '../assemblies/bom-lines.view';
import { components } from '../components/component.view';
import { rulesOf } from '../library-rules/library-rules.view';
import { storeSnapshots } from '../releases/snapshot.view';
import { ApproverDirectory } from '../stage-plans/approver-directory';
import { holdStatuses } from '../statuses/status.view';
import { assertStatus, evolve, type Item, type Order, type Vote } from './change-order';
import { changeOrder, changeOrders, present } from './change-order.view';
import { edit } from './drafting';
import { approvalRulesFor } from './editors.view';
import { GovernanceSource } from './governance-source';
import { componentIdsOf } from './items';
import { applyItem, assertMature, hold, release, reset, resume, submit, withdraw } from './lifecycle';
import { findImmaturities, obsoletedBy, seesWorkingBoms } from './maturity.view';
import { baselinesOf, compareBaselines, recordReleases } from './order-baselines';
import { actorIn, assertMayReset } from './ownership';
import { castVote, replaceReviewer, retractVote } from './review';
import { stageOf } from './stages';
import { SubmissionFactsLoader } from './submission-facts';

async function cast(
  vote: Vote,
  { id, note, expectedFingerprint }: ApproveChangeOrder,
  { events, db, caller }: CommandContext,
): Promise<ChangeOrder> {
  const rules = await approvalRulesFor(db, (await events.load(changeOrders, id)) as Order);
  return changeOrder(events, id, (order) =>
    castVote(order, { reviewerId: caller.userId, vote, note, expectedFingerprint }, rules),
  );
}

/** Of two releases that must not both happen, the lock makes the later see the earlier. */
async function checkMaturity(order: Order, context: CommandContext): Promise<void> {
  const { events, db, libraryId } = context;
  if (!(await rulesOf(db, libraryId)).policy.requireMatureParts) return;
  await events.lock(componentIdsOf(order.items));
  await lockStructure(db, libraryId);
  const baselines = await compareBaselines(db, await baselinesOf(db, order));
  assertMature(
    order,
    await findImmaturities(db, baselines, obsoletedBy(order.items), seesWorkingBoms(context)),
  );
}

@Injectable()
export class ReviewHandlers {
  constructor(
    private readonly directory: ApproverDirectory,
    private readonly facts: SubmissionFactsLoader,
    private readonly governance: GovernanceSource,
  ) {}

  @Handles(SubmitChangeOrder)
  async submit({ id, ...requested }: SubmitChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    const { events, libraryId } = context;
    if (Object.keys(requested).length > 0) context.require('change_orders.update');
    const order = (await events.load(changeOrders, id)) as Order;
    assertStatus(order, 'submit', 'draft');
    // A racing edit, deletion or submission either commits before these locks, or sees this submission after them.
    await events.lock(componentIdsOf(order.items));
    await holdStatuses(events, libraryId);
    await lockStructure(events.db, libraryId);
    await this.governance.lock(context);
    const facts = await this.facts.load(order, context);
    const edits = edit(order, requested);
    const metadata = {
      ...context.tenant,
      streamId: id,
      occurredAt: events.now,
      actorId: context.caller.userId,
    };
    const edited = edits.reduce((state, event) => evolve(state, event, metadata), order);
    const { roots, snapshots } = facts.plan;
    const submitted = await changeOrder(events, id, () => [...edits, ...submit(edited, facts, roots)]);
    await storeSnapshots(events, context.tenant, snapshots);
    return submitted;
  }

  @Handles(ApproveChangeOrder)
  approve(command: ApproveChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return cast('approved', command, context);
  }

  @Handles(RejectChangeOrder)
  reject(command: RejectChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return cast('rejected', command, context);
  }

  @Handles(RetractVote)
  retractVote({ id, note }: RetractVote, { events, caller }: CommandContext): Promise<ChangeOrder> {
    return changeOrder(events, id, (order) => retractVote(order, caller.userId, note));
  }

  @Handles(ReplaceReviewer)
  async replaceReviewer(
    { id, ...replacement }: ReplaceReviewer,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    const policy = await approvalRulesFor(context.db, (await context.events.load(changeOrders, id)) as Order);
    const approvers = await this.directory.among(
      [replacement.reviewerId, replacement.replacementId],
      context,
    );
    return changeOrder(context.events, id, (order) => {
      if (stageOf(order, replacement.stageId).hasFixedReviewers)
        context.require('change_orders.templates.manage');
      return replaceReviewer(order, replacement, { callerId: context.caller.userId, approvers, policy });
    });
  }

  @Handles(HoldChangeOrder)
  hold({ id, note }: HoldChangeOrder, { events }: CommandContext): Promise<ChangeOrder> {
    return changeOrder(events, id, (order) => hold(order, note));
  }

  @Handles(ResumeChangeOrder)
  resume({ id, note }: ResumeChangeOrder, { events }: CommandContext): Promise<ChangeOrder> {
    return changeOrder(events, id, (order) => resume(order, note));
  }

  @Handles(WithdrawChangeOrder)
  withdraw({ id, note }: WithdrawChangeOrder, { events }: CommandContext): Promise<ChangeOrder> {
    return changeOrder(events, id, (order) => withdraw(order, note));
  }

  @Handles(ResetChangeOrder)
  reset({ id, note }: ResetChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return changeOrder(context.events, id, (order) => {
      assertMayReset(order, actorIn(context));
      return reset(order, note);
    });
  }

  @Handles(ReleaseChangeOrder)
  async release({ id, note }: ReleaseChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    const { events, tenant } = context;
    const approved = (await events.load(changeOrders, id)) as Order;
    const decided = release(approved, note);
    await checkMaturity(approved, context);
    const order = await events.change(changeOrders, id, () => decided);
    const items = new Map(order.items.map((item) => [item.componentId, item]));
    await events.changeAll(components, [...items.keys()], (component) =>
      applyItem(order, items.get(component.id) as Item, component),
    );
    await recordReleases(events, tenant, approved);
    return present(order);
  }
}
