import type { EventType } from './event-type';

const component = { permission: 'components.read', supersedes: ['components.updated'] } as const;
const changeOrder = { permission: 'change_orders.read', supersedes: ['change_orders.updated'] } as const;

export const HARDWARE_EVENTS = {
  'components.created': {
    ...component,
    enumName: 'COMPONENT_CREATED',
    description: 'A component was added.',
  },
  'components.updated': {
    ...component,
    supersedes: [],
    enumName: 'COMPONENT_UPDATED',
    description: 'A component was edited.',
  },
  'components.released': {
    permission: 'components.read',
    refines: 'components.updated',
    enumName: 'COMPONENT_RELEASED',
    description: 'A component was released, by a change order or by leaving Design.',
  },
  'components.deleted': {
    ...component,
    enumName: 'COMPONENT_DELETED',
    description: 'A component was deleted.',
  },
  'change_orders.opened': {
    ...changeOrder,
    enumName: 'CHANGE_ORDER_OPENED',
    description: 'A draft was submitted for review.',
  },
  'change_orders.updated': {
    ...changeOrder,
    supersedes: [],
    enumName: 'CHANGE_ORDER_UPDATED',
    description: 'A change order changed in a way that no other event describes.',
  },
  'change_orders.deleted': {
    ...changeOrder,
    enumName: 'CHANGE_ORDER_DELETED',
    description: 'A change order was archived.',
  },
  'change_orders.stage_transition': {
    ...changeOrder,
    enumName: 'CHANGE_ORDER_STAGE_TRANSITION',
    description: 'A review entered or left a stage.',
  },
  'change_orders.stage_reviewer_decision': {
    ...changeOrder,
    enumName: 'CHANGE_ORDER_STAGE_REVIEWER_DECISION',
    description: 'A reviewer voted.',
  },
  'change_orders.resolution': {
    ...changeOrder,
    enumName: 'CHANGE_ORDER_RESOLUTION',
    description: 'A review ended: approved, rejected or withdrawn.',
  },
  'change_orders.released': {
    permission: 'change_orders.read',
    refines: 'change_orders.updated',
    enumName: 'CHANGE_ORDER_RELEASED',
    description: 'An approved change order was released.',
  },
} satisfies Record<string, EventType>;
