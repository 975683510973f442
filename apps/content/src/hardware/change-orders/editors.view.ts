import type { Db } from '@countersign/database';
import { replay } from '@countersign/event-store';
import { components } from '../components/component.view';
import { rulesOf } from '../library-rules/library-rules.view';
import { isUnfinished, type Order } from './change-order';
import type { ComparedBaselines } from './changed-parts';
import { editorsOf, unapprovedIn } from './editors';
import { baselinesOf, compareBaselines } from './order-baselines';
import type { ApprovalRules } from './review';

/** Everyone who edited what an order puts under review. */
export async function editorsIn(db: Db, compared: ComparedBaselines): Promise<string[]> {
  const unapproved = unapprovedIn(compared);
  const histories = await replay(db, components, [...new Set(unapproved.map(({ snapshot }) => snapshot.id))]);
  const stepsOf = new Map(histories.map(({ id, steps }) => [id, steps]));
  return [...new Set(unapproved.flatMap((each) => editorsOf(each, stepsOf.get(each.snapshot.id) ?? [])))];
}

/** Editors are looked up when it matters, so that the policy also binds the orders that are under way already. */
export async function approvalRulesFor(db: Db, order: Order): Promise<ApprovalRules> {
  const { allowSelfApproval, editorsAreAuthors } = (await rulesOf(db, order.libraryId)).policy;
  if (allowSelfApproval || !editorsAreAuthors || !isUnfinished(order)) return { allowSelfApproval };
  const compared = await compareBaselines(db, await baselinesOf(db, order));
  return { allowSelfApproval, editorIds: await editorsIn(db, compared) };
}
