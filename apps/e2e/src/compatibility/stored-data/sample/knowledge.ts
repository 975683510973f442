import {
  ApiClient,
  importAdrs,
  importBom,
  type Json,
  type Person,
  startBom,
  type Tenant,
} from '@countersign/testing';
import { decide, draft, frozenCapsule, remember } from '../../../knowledge/steps';
import type { Questions } from '../readings';
import { AWKWARD_TEXT } from './hardware';

export const partsList = (lines: number): string =>
  ['Name,Qty', ...Array.from({ length: lines }, (_, line) => `Part ${line},1`)].join('\n');

/** Gives a decision that is in force. */
async function writeDecisions(api: ApiClient, questions: Questions): Promise<Json> {
  const first = await decide(api, 'Use M3 screws');
  const decision = await draft(api, 'Screws are metric', { rationale: AWKWARD_TEXT, tags: ['a,b', '"c"'] });
  await api.ok('PATCH', `/decisions/${decision.id}`, {
    statement: 'Use M4 screws',
    supersedes_ids: [first.id],
  });
  for (const step of ['submit', 'accept']) await api.ok('POST', `/decisions/${step}`, { id: decision.id });
  await api.ok('DELETE', `/decisions/${(await draft(api, 'A slip of the hand')).id}`);
  await api.ok('POST', '/decisions/reject', { id: (await draft(api, 'Paint it pink')).id, note: 'No' });

  const accepted = await decide(api, 'The fan starts at 60 °C');
  const proposal = await draft(api, 'The fan starts at 45 °C');
  const { conflicts } = await api.ok('GET', `/conflicts?decision_id=${proposal.id}`);
  await api.ok('POST', `/conflicts/${conflicts[0].id}/resolve`, { action: 'dismiss' });
  await api.ok('POST', '/conflicts', {
    decision_id: proposal.id,
    other_decision_id: accepted.id,
    explanation: 'One fan',
  });

  for (const path of ['/decisions', `/decisions/${decision.id}/versions`, '/conflicts'])
    questions.get(api, path);
  questions.post(api, '/search', { query: 'screws' });
  return decision;
}

/** Makes two records: edits one, which it gives, and deletes the other. */
async function editAndDelete(
  api: ApiClient,
  method: string,
  path: string,
  body: object,
  edit: object,
): Promise<Json> {
  const create = async (): Promise<string> => {
    const made = await api.ok('POST', path, body);
    return (made.memory ?? made.task ?? made).id;
  };
  await api.ok('DELETE', `${path}/${await create()}`);
  const id = await create();
  await api.ok(method, `${path}/${id}`, edit);
  return { id };
}

async function writeNotes(api: ApiClient, decision: Json, questions: Questions): Promise<void> {
  const related_decision_ids = [decision.id];
  const memory = await editAndDelete(
    api,
    'PATCH',
    '/memories',
    { content: 'M3 stripped', related_decision_ids },
    { content: AWKWARD_TEXT },
  );
  const task = await editAndDelete(
    api,
    'PUT',
    '/tasks',
    { title: 'Order screws', related_decision_ids },
    { description: 'A thousand' },
  );
  await editAndDelete(api, 'PUT', '/chat-history', { topic: 'Screws', messages: [] }, { topic: 'Fasteners' });
  await api.ok('POST', '/graph/links', { source_id: task.id, target_id: memory.id, type: 'depends_on' });
  await api.ok('PATCH', '/notifications/preferences', { conflict_detected: false });
  await api.ok('PATCH', '/notifications/defaults', { webhook_disabled: false });

  const paths = [
    '/memories',
    `/memories/${memory.id}/revisions`,
    '/tasks',
    '/chat-history',
    '/graph/links',
    '/graph/stats',
    '/notifications/preferences',
    '/notifications/defaults',
  ];
  for (const path of paths) questions.get(api, path);
}

async function writeCapsules(api: ApiClient, decision: Json, questions: Questions): Promise<void> {
  const content = { decision_ids: [decision.id], memory_ids: [(await remember(api, 'Torque to 2 Nm')).id] };
  await editAndDelete(api, 'PATCH', '/capsules', { name: 'Next series' }, content);
  const [older, newer] = [await frozenCapsule(api, content), await frozenCapsule(api, content)];
  for (const { id } of [older, newer]) await api.ok('POST', `/capsules/${id}/activate`);
  await api.ok('POST', `/capsules/${older.id}/supersede`, { successor_id: newer.id });

  const expires_at = new Date(Date.now() + 365 * 86_400_000).toISOString();
  const share = (): Promise<Json> => api.ok('POST', '/shares', { capsule_id: newer.id, expires_at });
  const [shared, revoked] = [await share(), await share()];
  await api.ok('DELETE', `/shares/${revoked.id}`);

  for (const path of ['', '/active', `/${older.id}/materialize`, `/${newer.id}/export?format=markdown`])
    questions.get(api, `/capsules${path}`);
  questions.get(api, '/shares', { without: ['status'] });
  questions.get(new ApiClient(api.url), `/shared/${shared.token}`, { until: expires_at });
  questions.refused(new ApiClient(api.url), `/shared/${revoked.token}`);
}

export async function writeKnowledge({ api }: Tenant, questions: Questions): Promise<void> {
  const decision = await writeDecisions(api, questions);
  await writeNotes(api, decision, questions);
  await writeCapsules(api, decision, questions);
}

export async function writeCollaboration(
  { api }: Tenant,
  colleague: Person,
  { id: subject_id }: Json,
  questions: Questions,
): Promise<void> {
  const label = await editAndDelete(api, 'PATCH', '/tags', { name: 'Urgent' }, { description: 'This week' });
  await api.ok('POST', '/tags/attach', { subject_id, tag_ids: [label.id], names: ['Passing'] });
  await api.ok('POST', '/tags/detach', { subject_id, names: ['Passing'] });
  await editAndDelete(api, 'PATCH', '/comments', { subject_id, body: 'Too heavy' }, { body: AWKWARD_TEXT });
  const { id } = await colleague.api.ok('POST', '/comments', { subject_id, body: 'Off topic' });
  await api.ok('DELETE', `/comments/${id}?reason=noise`);

  for (const path of ['/tags', `/tags/${label.id}/subjects`, `/comments?subject_id=${subject_id}`])
    questions.get(api, path);
}

export async function writeImports(tenant: Tenant, questions: Questions): Promise<void> {
  const api = tenant.api.with({ 'x-library': await tenant.library('imported') });
  await importBom(api, partsList(2));
  await importBom(api, 'Name,Qty\nBolt,many\n', 'name=Unreadable');
  await importAdrs(api, {
    'adr/0001-metric.md': '# Use metric threads\n\nDate: 2019-03-04\n\n## Status\n\nAccepted\n',
  });
  // It is long enough to be still running when the next request comes.
  const { id } = await startBom(api, partsList(5000), 'name=Cancelled');
  await api.ok('POST', `/imports/${id}/cancel`);

  for (const path of ['/imports', '/decisions']) questions.get(api, path);
  questions.graphql(api, 'components.get');
}
