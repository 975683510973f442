import type { Permission } from '@countersign/access';
import { forbidden } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { isUnderWay, type Order } from './change-order';

export interface Actor {
  userId: string;
  can(permission: Permission): boolean;
}

export const actorIn = (context: QueryContext): Actor => ({
  userId: context.caller.userId,
  can: (permission) => context.can(permission),
});

/** Taking back an order that is under way ends its review, as withdrawing it does. */
function assertMayTakeBack(order: Order, { can }: Actor, instead: Permission): void {
  const needed: Permission[] = isUnderWay(order)
    ? ['change_orders.update', 'change_orders.withdraw']
    : ['change_orders.update'];
  if (!needed.every(can))
    throw forbidden(`This needs the permission ${instead}, or for your own order ${needed.join(' and ')}.`);
}

export function assertMayReset(order: Order, actor: Actor): void {
  if (actor.can('change_orders.reset')) return;
  if (!order.authorIds.includes(actor.userId))
    throw forbidden(`You are no author of ${order.con}, so this needs the permission change_orders.reset.`);
  assertMayTakeBack(order, actor, 'change_orders.reset');
}

/** Anyone who may edit a draft can make themselves its author, so only its creator may discard it. */
export function assertMayArchive(order: Order, actor: Actor): void {
  if (actor.can('change_orders.delete')) return;
  if (order.createdById !== actor.userId)
    throw forbidden(`You did not create ${order.con}, so this needs the permission change_orders.delete.`);
  if (order.status === 'closed')
    throw forbidden(`${order.con} has been released, so this needs the permission change_orders.delete.`);
  assertMayTakeBack(order, actor, 'change_orders.delete');
}
