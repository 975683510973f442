import type { EventName } from '../events/catalogue';

/** The events of the duro_legacy format and of /graphql/legacy, by their names there. */
export const LEGACY_EVENTS = {
  ITEM_CREATE: 'components.created',
  ITEM_UPDATE: 'components.updated',
  ITEM_DELETE: 'components.deleted',
  CO_OPEN: 'change_orders.opened',
  CO_UPDATE: 'change_orders.updated',
  CO_DELETE: 'change_orders.deleted',
  CO_STAGE_TRANSITION: 'change_orders.stage_transition',
  CO_STAGE_REVIEWER_DECISION: 'change_orders.stage_reviewer_decision',
  CO_RESOLUTION: 'change_orders.resolution',
} satisfies Record<string, EventName>;
