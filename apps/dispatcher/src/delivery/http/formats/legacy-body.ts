import { LEGACY_EVENTS } from '@countersign/contracts';
import type { Event } from '../../../events/event';
import { memberOf, withMember } from '../../../events/json-text';

const LEGACY_NAMES = new Map<string, string>(
  Object.entries(LEGACY_EVENTS).map(([name, type]) => [type, name]),
);
const STAGE_DECISIONS = new Map([
  ['"stage_approved"', '"approved"'],
  ['"stage_rejected"', '"rejected"'],
]);

/** Each value is JSON text. */
function legacyData({ type, subjectId, data }: Event): Record<string, string | undefined> {
  const subject = JSON.stringify(subjectId);
  const given = (name: string): string | undefined => memberOf(data, name);
  switch (type) {
    case 'change_orders.stage_transition':
      return {
        change_order_id: subject,
        // The stage that was decided; a submission has none, and names the stage that it enters.
        stage_id: given('previousStageId') ?? given('newStageId'),
        decision: STAGE_DECISIONS.get(given('transitionReason') ?? '') ?? '"pending"',
      };
    case 'change_orders.stage_reviewer_decision':
      return {
        change_order_id: subject,
        stage_id: given('stageId'),
        reviewer_id: given('reviewerId'),
        decision: given('decision'),
      };
    case 'change_orders.resolution':
      return { change_order_id: subject, resolution: given('resolution') };
    default:
      return type.startsWith('components.') ? { item_id: subject } : { change_order_id: subject };
  }
}

export function legacyBody(event: Event, id: string, webhookId: string): string {
  const members = Object.entries(legacyData(event)).flatMap(([name, text]) =>
    text ? `"${name}":${text}` : [],
  );
  const fields = {
    id,
    webhook_id: webhookId,
    event: LEGACY_NAMES.get(event.type),
    created_at: event.occurredAt,
  };
  return withMember(fields, 'data', `{${members.join(',')}}`);
}
