import type { Definition } from '../../subscriptions/event-types/event-type';

const SOME_ID = '00000000-0000-4000-8000-000000000000';

const PARTICULARS: Record<string, object> = {
  components: { revisionValue: '1.A', version: 1 },
  'components.released': { changeOrderId: SOME_ID },
  'change_orders.released': { components: [{ componentId: SOME_ID, revisionValue: '1.A', version: 1 }] },
  'change_orders.opened': { status: 'open' },
  'change_orders.stage_transition': {
    previousStageId: SOME_ID,
    newStageId: SOME_ID,
    transitionReason: 'stage_approved',
  },
  'change_orders.stage_reviewer_decision': { stageId: SOME_ID, reviewerId: SOME_ID, decision: 'approved' },
  'change_orders.resolution': { resolution: 'approved' },
  'webhook.disabled': { webhookName: 'Example', reason: 'failing' },
  'webhook.delivery_exhausted': {
    webhookName: 'Example',
    deliveryId: SOME_ID,
    attemptCount: 4,
    failure: 'status',
  },
};

const DECISION_STATUS: Record<string, string> = { created: 'DRAFT' };

function wholeSubject(family: string, verb: string): object {
  if (family === 'memory') return { content: 'An example of a memory.', tags: [] };
  if (family !== 'decision') return { name: 'Example' };
  return {
    statement: 'An example of a decision.',
    rationale: '',
    status: DECISION_STATUS[verb] ?? verb.toUpperCase(),
    tags: [],
  };
}

/** Made-up data and snapshot for a test event, as JSON text. */
export function sampleOf(
  { name, example }: Definition,
  subjectId: string,
): { data: string; snapshot: string | null } {
  if (example) return { data: example, snapshot: null };
  const [family = '', verb = ''] = name.split('.');
  const idField = `${family.replace(/s$/, '').replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())}Id`;
  return {
    data: JSON.stringify({ [idField]: subjectId, ...PARTICULARS[family], ...PARTICULARS[name] }),
    snapshot: JSON.stringify({ id: subjectId, ...wholeSubject(family, verb) }),
  };
}
