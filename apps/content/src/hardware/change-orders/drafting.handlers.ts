import {
  AddChangeOrderItems,
  ArchiveChangeOrder,
  type ChangeOrder,
  CreateChangeOrder,
  type ItemPlan,
  type LibraryFeatures,
  RemoveChangeOrderItems,
  SetStageReviewers,
  UpdateChangeOrder,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { readTemplate } from '../change-order-templates/template.view';
import { takeNumbers } from '../components/counters';
import { rulesOf } from '../library-rules/library-rules.view';
import { ApproverDirectory } from '../stage-plans/approver-directory';
import { initialState } from './change-order';
import { changeOrder, changeOrders, present } from './change-order.view';
import { archive, draft, edit, orderNumber, termsOf, typeOf } from './drafting';
import { loadItemFacts } from './item-facts';
import { addItems, type ItemFacts, removeItems } from './items';
import { actorIn, assertMayArchive } from './ownership';
import { planStages, setReviewers } from './stages';

async function readableItemFacts(
  plans: ItemPlan[],
  context: CommandContext,
): Promise<ItemFacts & LibraryFeatures> {
  context.require('components.read');
  const { features } = await rulesOf(context.db, context.libraryId);
  return { ...features, ...(await loadItemFacts(plans, context)) };
}

@Injectable()
export class DraftingHandlers {
  constructor(private readonly directory: ApproverDirectory) {}

  @Handles(CreateChangeOrder)
  async create(
    { type, templateId, stages, items, ...details }: CreateChangeOrder,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    const { events, db, tenant, libraryId } = context;
    const approvers = await this.directory.namedIn(stages, context);
    const template = templateId ? await readTemplate(db, libraryId, templateId) : undefined;
    const itemFacts = items && (await readableItemFacts(items, context));
    const orderType = typeOf(type, template);
    const con = orderNumber(orderType, await takeNumbers(db, libraryId, `con:${orderType}`));

    const blank = { ...initialState, ...termsOf(template), libraryId, type: orderType };
    return present(
      await events.start(changeOrders, tenant, [
        ...draft({ con, orderType, details }, template, uuid),
        ...(stages?.length ? planStages(blank, stages, approvers, uuid) : []),
        ...(itemFacts ? addItems(blank, items, itemFacts, uuid) : []),
      ]),
    );
  }

  @Handles(UpdateChangeOrder)
  async update(
    { id, stages, ...requested }: UpdateChangeOrder,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    const approvers = await this.directory.namedIn(stages, context);
    return changeOrder(context.events, id, (order) => [
      ...edit(order, requested),
      ...(stages ? planStages(order, stages, approvers, uuid) : []),
    ]);
  }

  @Handles(SetStageReviewers)
  async setReviewers(
    { id, stageId, reviewerIds }: SetStageReviewers,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    const approvers = await this.directory.among(reviewerIds, context);
    return changeOrder(context.events, id, (order) => setReviewers(order, stageId, reviewerIds, approvers));
  }

  @Handles(AddChangeOrderItems)
  async addItems(
    { changeOrderId, items }: AddChangeOrderItems,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    const itemFacts = await readableItemFacts(items, context);
    return changeOrder(context.events, changeOrderId, (order) => addItems(order, items, itemFacts, uuid));
  }

  @Handles(RemoveChangeOrderItems)
  removeItems(
    { changeOrderId, componentIds }: RemoveChangeOrderItems,
    { events }: CommandContext,
  ): Promise<ChangeOrder> {
    return changeOrder(events, changeOrderId, (order) => removeItems(order, componentIds));
  }

  @Handles(ArchiveChangeOrder)
  archive({ id }: ArchiveChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return changeOrder(context.events, id, (order) => {
      assertMayArchive(order, actorIn(context));
      return archive(order);
    });
  }
}
