import type { ApiClient, Json } from '@countersign/testing';
import type { Parts } from './sample-hardware';

export type Knowledge = Record<
  'derating' | 'height' | 'memory' | 'task' | 'conflict' | 'capsule' | 'share',
  Json
>;

export async function addKnowledge(author: ApiClient, approver: ApiClient, parts: Parts): Promise<Knowledge> {
  const draft = (statement: string, rationale: string, scope_key: string, tags: string[]): Promise<Json> =>
    author.ok('POST', '/decisions/draft', { statement, rationale, scope_key, tags });
  async function accept({ id }: Json, scope: object): Promise<void> {
    await author.ok('PATCH', `/decisions/${id}/scope`, scope);
    await approver.ok('POST', '/decisions/accept', { id });
  }

  const derating = await draft(
    'Rate electrolytic capacitors for twice their working voltage.',
    'Braking lifts the bus well above its nominal voltage, and the enclosure runs warm.\nDerating costs a few cents a board, and a return costs far more.',
    'power',
    ['reliability'],
  );
  const height = await draft(
    'No part may stand more than 20 mm above the board.',
    'The lid clears the board by 23 mm.',
    'enclosure',
    ['mechanical'],
  );
  const proposal = await draft(
    'Rate electrolytic capacitors for 1.5 times their working voltage.',
    'Smaller cans would fit the compact variant.',
    'power',
    ['cost'],
  );
  await accept(derating, { category_ids: [parts.capacitors.id] });
  await accept(height, { component_ids: [parts.heatsink.id] });
  await author.ok('POST', '/decisions/submit', { id: proposal.id });
  const conflict = await approver.ok('POST', '/conflicts', {
    decision_id: proposal.id,
    other_decision_id: derating.id,
    explanation: 'They set different margins for the same parts.',
  });

  const remember = async (content: string, decision: Json): Promise<Json> =>
    (
      await author.ok('POST', '/memories', {
        content,
        tags: ['field data'],
        related_decision_ids: [decision.id],
      })
    ).memory;
  const memory = await remember(
    'Three returned units had vented bulk capacitors. All drove loads that brake hard.',
    derating,
  );
  await remember('A tall choke rubbed through the lid’s coating in the vibration test.', height);

  const plan = (title: string, status: string, priority: string, decision: Json): Promise<Json> =>
    author.ok('POST', '/tasks', { title, status, priority, related_decision_ids: [decision.id] });
  const task = await plan('Measure the bus voltage under full braking', 'IN_PROGRESS', 'HIGH', derating);
  await plan('Find a second source for the 50 V capacitor', 'TODO', 'MEDIUM', derating);
  await plan('Add a height check to the layout rules', 'DONE', 'LOW', height);

  const capsule = await approver.ok('POST', '/capsules', {
    name: 'Power stage design rules',
    description: 'What a contract manufacturer must know before proposing substitutes.',
    decision_ids: [derating.id, height.id],
    memory_ids: [memory.id],
  });
  await approver.ok('POST', `/capsules/${capsule.id}/freeze`);
  const share = await approver.ok('POST', '/shares', {
    capsule_id: capsule.id,
    note: 'Contract manufacturer',
  });
  return { derating, height, memory, task, conflict, capsule, share };
}
