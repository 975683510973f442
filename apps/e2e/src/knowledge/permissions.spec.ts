import { Tenant } from '@countersign/testing';
import { decide, draft, frozenCapsule, remember } from './steps';

let tenant, api, nothing;

beforeAll(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
  nothing = await tenant.keyWith('organization.read');
});

const idOf = async (created) => (await created).id;
const drafted = () => idOf(draft(api, 'Drafted'));
const memory = () => idOf(remember(api, 'Remembered'));
const task = () => idOf(api.ok('POST', '/tasks', { title: 'To do' }));
const thread = () => idOf(api.ok('POST', '/chat-history', { topic: 'Talk' }));
const frozen = async () => idOf(frozenCapsule(api, { memory_ids: [await memory()] }));
const conflict = async () =>
  idOf(
    api.ok('POST', '/conflicts', {
      decision_id: await drafted(),
      other_decision_id: await drafted(),
      explanation: 'Both',
    }),
  );

/** For each key, a request that it guards, then any keys that the request needs besides. */
const GUARDED = {
  'decisions:create': () => ['POST', '/decisions/draft', { statement: 'New' }],
  'decisions:read': () => ['GET', '/decisions'],
  'decisions:update': async () => ['PATCH', `/decisions/${await drafted()}`, { rationale: 'Because' }],
  'decisions:delete': async () => ['DELETE', `/decisions/${await drafted()}`],
  'decisions:accept': async () => ['POST', '/decisions/accept', { id: await drafted() }],
  'decisions:reject': async () => ['POST', '/decisions/reject', { id: await drafted() }],
  'decisions:deprecate': async () => ['POST', '/decisions/deprecate', { id: await idOf(decide(api, 'Old')) }],
  'memories:create': () => ['POST', '/memories', { content: 'New' }],
  'memories:read': () => ['GET', '/memories'],
  'memories:update': async () => ['PATCH', `/memories/${await memory()}`, { content: 'Revised' }],
  'memories:delete': async () => ['DELETE', `/memories/${await memory()}`],
  'capsules:create': () => ['POST', '/capsules', { name: 'New' }],
  'capsules:read': async () => ['GET', `/capsules/${await frozen()}/export`],
  'capsules:freeze': async () => ['POST', `/capsules/${await frozen()}/activate`],
  'capsules:supersede': async () => [
    'POST',
    `/capsules/${await frozen()}/supersede`,
    { successor_id: await frozen() },
    'org:capsules:read',
  ],
  'tasks:create': () => ['POST', '/tasks', { title: 'New' }],
  'tasks:read': () => ['GET', '/tasks'],
  'tasks:update': async () => ['PUT', `/tasks/${await task()}`, { status: 'DONE' }],
  'tasks:delete': async () => ['DELETE', `/tasks/${await task()}`],
  'sharing:create': async () => ['POST', '/shares', { capsule_id: await frozen() }, 'org:capsules:read'],
  'sharing:read': () => ['GET', '/shares'],
  'sharing:revoke': async () => [
    'DELETE',
    `/shares/${await idOf(api.ok('POST', '/shares', { capsule_id: await frozen() }))}`,
  ],
  'chat:create': () => ['POST', '/chat-history', { topic: 'New' }],
  'chat:read': async () => ['GET', `/chat-history/${await thread()}`],
  'chat:update': async () => ['PUT', `/chat-history/${await thread()}`, { messages: [] }],
  'chat:delete': async () => ['DELETE', `/chat-history/${await thread()}`],
  'conflicts:read': () => ['GET', '/conflicts'],
  'conflicts:resolve': async () => ['POST', `/conflicts/${await conflict()}/resolve`, { action: 'dismiss' }],
  'graph:read': () => ['GET', '/graph/stats'],
  'graph:manage': async () => {
    const link = await api.ok('POST', '/graph/links', {
      source_id: await drafted(),
      target_id: await drafted(),
      type: 'relates_to',
    });
    return ['DELETE', `/graph/links/${link.id}`, undefined, 'org:decisions:read'];
  },
  'notifications:read': () => ['GET', '/notifications'],
  'notifications:manage': () => ['PATCH', '/notifications/defaults', { review_requested: false }],
};

test.each(Object.entries(GUARDED))('org:%s is needed, and is enough', async (key, prepare) => {
  const [method, path, body, ...besides] = await prepare();
  expect((await nothing.request(method, path, body)).body).toMatchObject({
    code: 'FORBIDDEN',
    detail: expect.stringContaining(`org:${key}`),
  });
  await (await tenant.keyWith(`org:${key}`, ...besides)).ok(method, path, body);
});
