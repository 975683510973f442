import { choice } from '../shapes/types';
import { DECISION_EVENTS } from './decision-events';
import type { EventType } from './event-type';
import { HARDWARE_EVENTS } from './hardware-events';
import { IDENTITY_EVENTS } from './identity-events';
import { OPERATIONAL_EVENTS } from './operational-events';

const catalogue = {
  ...HARDWARE_EVENTS,
  ...DECISION_EVENTS,
  ...IDENTITY_EVENTS,
  ...OPERATIONAL_EVENTS,
};

export type EventName = keyof typeof catalogue;

export const EVENT_TYPES: Record<EventName, EventType> = catalogue;
export const EVENT_NAMES = Object.keys(catalogue) as EventName[];

export const eventName = choice(
  'WebhookEvent',
  Object.fromEntries(EVENT_NAMES.map((name) => [EVENT_TYPES[name].enumName, name])),
);
