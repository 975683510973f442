import type { EventType } from './event-type';

const decision = { permission: 'org:decisions:read' } as const;

export const DECISION_EVENTS = {
  'decision.created': { ...decision, enumName: 'DECISION_CREATED', description: 'A decision was drafted.' },
  'decision.pending': { ...decision, enumName: 'DECISION_PENDING', description: 'A draft was submitted.' },
  'decision.accepted': { ...decision, enumName: 'DECISION_ACCEPTED', description: 'A decision now binds.' },
  'decision.rejected': {
    ...decision,
    enumName: 'DECISION_REJECTED',
    description: 'A proposal was turned down.',
  },
  'decision.deprecated': {
    ...decision,
    enumName: 'DECISION_DEPRECATED',
    description: 'An accepted decision no longer binds.',
  },
} satisfies Record<string, EventType>;
