import type { ComponentRationale, Governance, SubmissionProblem } from '@countersign/contracts';
import type { Api } from '../api/api';
import type { DemoReceiver } from './demo-receiver';

/** Says what happens, does it, and waits for exactly these events. */
export type Scene = <T>(title: string, events: string[], act: () => Promise<T>) => Promise<T>;

export interface Stage {
  owner: Api;
  organizationId: string;
  receiver: DemoReceiver;
  receiverUrl: string;
  scene: Scene;
}

async function subscribe({ owner, receiver, receiverUrl }: Stage): Promise<void> {
  const erp = await owner.graphql<{ signingSecret: string }>(`mutation { webhooks { create(input: {
    name: "ERP", url: "${receiverUrl}/erp",
    events: [COMPONENT_CREATED, COMPONENT_UPDATED, CHANGE_ORDER_UPDATED, CHANGE_ORDER_OPENED,
             CHANGE_ORDER_STAGE_TRANSITION, CHANGE_ORDER_STAGE_REVIEWER_DECISION, CHANGE_ORDER_RESOLUTION]
  }) { signingSecret } } }`);
  const wiki = await owner.post<{ signing_secret: string }>('/v1/webhooks', {
    url: `${receiverUrl}/wiki`,
    events: ['decision.accepted'],
  });
  receiver.secrets.set('/erp', erp.signingSecret).set('/wiki', wiki.signing_secret);
}

async function inviteReviewer({ owner, organizationId }: Stage): Promise<{ id: string; client: Api }> {
  const { roles } = await owner.get<{ roles: { id: string; name: string }[] }>(
    `/organizations/${organizationId}/roles`,
  );
  const role_id = roles.find(({ name }) => name === 'Reviewer')?.id;
  const invitation = await owner.post<{ token: string }>(`/organizations/${organizationId}/invitations`, {
    email: 'reviewer@example.com',
    role_id,
  });
  const { user, token } = await owner.post<{ user: { id: string }; token: string }>('/invitations/accept', {
    token: invitation.token,
    name: 'Demo reviewer',
    password: crypto.randomUUID(),
  });
  return { id: user.id, client: owner.with({ credential: token }) };
}

const say = (line: string): void => console.log(`    ${line}`);

async function buildAssembly(owner: Api): Promise<{ partId: string; assemblyId: string }> {
  const create = (name: string): Promise<{ id: string }> =>
    owner.graphql(`mutation { components { create(input: { name: "${name}" }) { id } } }`);
  const { id: partId } = await create('Capacitor 100 µF, 25 V');
  const { id: assemblyId } = await create('Power supply');
  await owner.graphql(`mutation { assemblies {
    setLines(id: "${assemblyId}", input: { lines: [{ componentId: "${partId}", quantity: 2 }] }) { id } } }`);
  return { partId, assemblyId };
}

async function govern(owner: Api, reviewer: Api, assemblyId: string): Promise<string> {
  const { id } = await owner.post<{ id: string }>('/decisions/draft', {
    statement: 'Rate electrolytic capacitors for twice their working voltage.',
    rationale: 'Derating lengthens their life in a warm enclosure.',
  });
  await owner.send('PATCH', `/decisions/${id}/scope`, { body: { component_ids: [assemblyId] } });
  await reviewer.post('/decisions/accept', { id });
  await owner.graphql(
    'mutation { reviewPolicy { update(input: { requireDecisionMarks: true }) { requireDecisionMarks } } }',
  );
  return id;
}

async function showGovernance(owner: Api, orderId: string): Promise<void> {
  const { decisions } = await owner.graphql<Governance>(
    `{ changeOrders { governance(id: "${orderId}") { decisions { reasons { explanation } } } } }`,
  );
  for (const { explanation } of decisions.flatMap(({ reasons }) => reasons)) say(explanation);
  const problems = await owner.graphql<SubmissionProblem[]>(
    `{ changeOrders { validate(id: "${orderId}") { code message } } }`,
  );
  for (const { code, message } of problems) say(`${code} ${message}`);
}

async function askWhy(owner: Api, partId: string): Promise<void> {
  const { component, changes } =
    await owner.graphql<ComponentRationale>(`{ components { why(id: "${partId}") {
    component { cpn revision status }
    changes { changeOrder { con name } approvers { name } decisions { decision { statement } mark { verdict because } } }
  } } }`);
  say(`${component.cpn} is at ${component.revision}, in ${component.status}`);
  for (const { changeOrder, approvers, decisions } of changes) {
    say(
      `through ${changeOrder.con} "${changeOrder.name}", approved by ${approvers.map(({ name }) => name).join(', ')}`,
    );
    for (const { decision, mark } of decisions) {
      say(`under "${decision.statement}"`);
      say(`from which it ${mark?.verdict}, because ${mark?.because}`);
    }
  }
}

export async function play(stage: Stage): Promise<void> {
  const { owner, scene } = stage;
  await scene('Register two webhooks', [], () => subscribe(stage));
  const reviewer = await scene('Invite a reviewer', [], () => inviteReviewer(stage));
  const { partId, assemblyId } = await scene(
    'Add a capacitor, and a power supply that contains it',
    ['components.created', 'components.created', 'components.updated'],
    () => buildAssembly(owner),
  );
  const decisionId = await scene(
    'Scope a decision to the power supply, have the reviewer accept it, and require marks',
    ['decision.accepted'],
    () => govern(owner, reviewer.client, assemblyId),
  );
  const order = await scene('Draft a change order for the capacitor', [], () =>
    owner.graphql(`mutation { changeOrders { create(input: {
      name: "Release the bulk capacitor", items: [{ componentId: "${partId}", action: release }],
      stages: [{ name: "Engineering", reviewerIds: ["${reviewer.id}"] }]
    }) { id } } }`),
  );
  const act = (client: Api, action: string, more = ''): Promise<unknown> =>
    client.graphql(`mutation { changeOrders { ${action}(id: "${order.id}" ${more}) { __typename } } }`);

  await scene('The decision governs it, so it cannot be submitted yet', [], () =>
    showGovernance(owner, order.id),
  );
  await scene('Mark the decision', ['change_orders.updated'], () =>
    act(
      owner,
      'markDecision',
      `decisionId: "${decisionId}", verdict: deviates, because: "no 35 V part fits the 15 V rail’s footprint"`,
    ),
  );
  await scene(
    'Submit it: the specific events replace "updated"',
    ['change_orders.opened', 'change_orders.stage_transition'],
    () => act(owner, 'submitForReview'),
  );
  await scene(
    'The reviewer approves it',
    ['change_orders.stage_reviewer_decision', 'change_orders.stage_transition', 'change_orders.resolution'],
    () => act(reviewer.client, 'approve'),
  );
  await scene('Release it', ['change_orders.updated', 'components.updated'], () => act(owner, 'release'));
  await scene('Ask why the capacitor is as it is', [], () => askWhy(owner, partId));
}
