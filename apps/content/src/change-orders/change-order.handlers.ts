import { can } from '@countersign/access';
import {
  AddChangeOrderItems,
  ApproveChangeOrder,
  ArchiveChangeOrder,
  type ChangeOrder,
  CreateChangeOrder,
  FindChangeOrders,
  GetChangeOrder,
  invalid,
  LookUpAccess,
  notFound,
  type Page,
  RejectChangeOrder,
  type StagePlan,
  SubmitChangeOrder,
  UpdateChangeOrder,
  WithdrawChangeOrder,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginate, sql } from '@countersign/event-store';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { ComponentView } from '../components/component.view';
import { initialState, type Order, type OrderEvent } from './change-order';
import { changeOrders, ChangeOrderView, present } from './change-order.view';
import { addItems, archive, edit, planStages } from './drafting';
import { castVote, submit, withdraw } from './review';

async function change(
  { events }: CommandContext,
  id: string,
  decide: (order: Order) => OrderEvent[],
): Promise<ChangeOrder> {
  return present(await events.change(changeOrders, id, decide));
}

@Injectable()
export class ChangeOrderHandlers {
  constructor(private readonly services: ServiceClient) {}

  @Handles(CreateChangeOrder)
  async create(
    { type = 'ECO', stages = [], ...details }: CreateChangeOrder,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    await this.checkReviewers(stages, context);
    const drafted: OrderEvent = { type: 'ChangeOrderDrafted', orderType: type, details };
    return present(
      await context.events.start(changeOrders, context.place, [
        drafted,
        ...planStages(initialState, stages, uuid),
      ]),
    );
  }

  @Handles(UpdateChangeOrder)
  async update({ id, stages, ...wanted }: UpdateChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    await this.checkReviewers(stages ?? [], context);
    return change(context, id, (order) => [
      ...edit(order, wanted),
      ...(stages ? planStages(order, stages, uuid) : []),
    ]);
  }

  @Handles(AddChangeOrderItems)
  async addItems(
    { changeOrderId, items }: AddChangeOrderItems,
    context: CommandContext,
  ): Promise<ChangeOrder> {
    const ids = items.map(({ componentId }) => componentId);
    const found = await context.db.em.find(ComponentView, {
      id: ids,
      libraryId: context.libraryId,
      isDeleted: false,
    });
    const missing = ids.find((id) => !found.some((component) => component.id === id));
    if (missing) throw notFound('component', missing);
    return change(context, changeOrderId, (order) => addItems(order, items, uuid));
  }

  @Handles(SubmitChangeOrder)
  submit({ id, ...wanted }: SubmitChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    if (Object.keys(wanted).length > 0) context.require('change_orders.update');
    return change(context, id, (order) => {
      const submitted = submit(order);
      return [...edit(order, wanted), ...submitted];
    });
  }

  @Handles(ApproveChangeOrder)
  approve({ id, note }: ApproveChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return change(context, id, (order) => castVote(order, context.caller.userId, 'approved', note));
  }

  @Handles(RejectChangeOrder)
  reject({ id, note }: RejectChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return change(context, id, (order) => castVote(order, context.caller.userId, 'rejected', note));
  }

  @Handles(WithdrawChangeOrder)
  withdraw({ id }: WithdrawChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return change(context, id, withdraw);
  }

  @Handles(ArchiveChangeOrder)
  archive({ id }: ArchiveChangeOrder, context: CommandContext): Promise<ChangeOrder> {
    return change(context, id, archive);
  }

  @Handles(GetChangeOrder)
  async get({ id }: GetChangeOrder, { db }: QueryContext): Promise<ChangeOrder> {
    return present((await db.em.findOneOrFail(ChangeOrderView, id)) as Order);
  }

  @Handles(FindChangeOrders)
  find(query: FindChangeOrders, { db, libraryIds }: QueryContext): Promise<Page<ChangeOrder>> {
    const where = allOf(
      sql`library_id = any(${libraryIds}::uuid[]) and not is_archived`,
      query.ids && sql`id = any(${query.ids}::uuid[])`,
      query.status && sql`status = ${query.status}`,
    );
    return paginate(db, { from: sql`change_orders`, where }, query, present);
  }

  private async checkReviewers(
    stages: StagePlan[],
    { caller, libraryId, requestId }: CommandContext,
  ): Promise<void> {
    const userIds = stages.flatMap(({ reviewerIds }) => reviewerIds);
    if (userIds.length === 0) return;
    const members = await this.services.ask(
      LookUpAccess,
      { organizationId: caller.organizationId, userIds },
      { requestId },
    );
    for (const [index, { reviewerIds }] of stages.entries()) {
      const unfit = reviewerIds.find(
        (id) => !members[id] || !can(members[id], 'change_orders.approve', libraryId),
      );
      if (unfit)
        throw invalid(
          `stages[${index}].reviewerIds`,
          `has ${unfit}, who cannot approve change orders in this library`,
        );
    }
  }
}
