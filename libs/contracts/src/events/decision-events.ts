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
  'memory.created': {
    permission: 'org:memories:read',
    enumName: 'MEMORY_CREATED',
    description: 'A memory was recorded.',
  },
  'capsule.frozen': {
    permission: 'org:capsules:read',
    enumName: 'CAPSULE_FROZEN',
    description: 'A capsule’s content was fixed for good.',
  },
  'capsule.activated': {
    permission: 'org:capsules:read',
    enumName: 'CAPSULE_ACTIVATED',
    description: 'A capsule became its library’s active one.',
  },
  'conflict.detected': {
    permission: 'org:conflicts:read',
    enumName: 'CONFLICT_DETECTED',
    description: 'Two decisions were found, or declared, to contradict each other.',
  },
  'graph.updated': {
    permission: 'org:graph:read',
    enumName: 'GRAPH_UPDATED',
    description: 'Links were added or removed.',
  },
} satisfies Record<string, EventType>;
