import type { Api } from '../api/api';
import { type DemoContext, say } from './context';
import * as operations from './operations';
import { releaseAssembly } from './release-story';

async function subscribe({ owner, receiver, receiverUrl }: DemoContext): Promise<void> {
  const erp = await owner.graphql(operations.CREATE_WEBHOOK, {
    input: {
      name: 'ERP',
      url: `${receiverUrl}/erp`,
      events: [
        'COMPONENT_CREATED',
        'COMPONENT_UPDATED',
        'COMPONENT_RELEASED',
        'CHANGE_ORDER_UPDATED',
        'CHANGE_ORDER_OPENED',
        'CHANGE_ORDER_STAGE_TRANSITION',
        'CHANGE_ORDER_STAGE_REVIEWER_DECISION',
        'CHANGE_ORDER_RESOLUTION',
        'CHANGE_ORDER_RELEASED',
      ],
    },
  });
  const wiki = await owner.post('/v1/webhooks', {
    url: `${receiverUrl}/wiki`,
    events: ['decision.accepted'],
  });
  receiver.secrets.set('/erp', erp.signingSecret ?? '').set('/wiki', wiki.signing_secret ?? '');
}

async function inviteReviewer({ owner, organizationId }: DemoContext): Promise<{ id: string; client: Api }> {
  const { roles } = await owner.get('/organizations/{orgId}/roles', { orgId: organizationId });
  const role_id = roles.find(({ name }) => name === 'Reviewer')?.id;
  const invitation = await owner.post('/organizations/{orgId}/invitations', {
    orgId: organizationId,
    email: 'reviewer@example.com',
    role_id,
  });
  const { user, token } = await owner.post('/invitations/accept', {
    token: invitation.token,
    name: 'Demo reviewer',
    password: crypto.randomUUID(),
  });
  return { id: user.id, client: owner.with({ credential: token }) };
}

async function buildAssembly(owner: Api): Promise<{ partId: string; assemblyId: string }> {
  const create = (name: string): Promise<{ id: string }> =>
    owner.graphql(operations.CREATE_COMPONENT, { name });
  const { id: partId } = await create('Capacitor 100 µF, 25 V');
  const { id: assemblyId } = await create('Power supply');
  await owner.graphql(operations.SET_LINES, {
    id: assemblyId,
    input: { lines: [{ componentId: partId, quantity: 2 }] },
  });
  return { partId, assemblyId };
}

async function govern(owner: Api, reviewer: Api, assemblyId: string): Promise<string> {
  const { id } = await owner.post('/decisions/draft', {
    statement: 'Rate electrolytic capacitors for twice their working voltage.',
    rationale: 'Derating lengthens their life in a warm enclosure.',
  });
  await owner.patch('/decisions/{id}/scope', { id, component_ids: [assemblyId] });
  await reviewer.post('/decisions/accept', { id });
  await owner.graphql(operations.REQUIRE_MARKS);
  return id;
}

async function showGovernance(owner: Api, orderId: string): Promise<void> {
  const { decisions } = await owner.graphql(operations.GOVERNANCE, { id: orderId });
  for (const { explanation } of decisions.flatMap(({ reasons }) => reasons)) say(explanation);
  const problems = await owner.graphql(operations.PROBLEMS, { id: orderId });
  for (const { code, message } of problems) say(`${code} ${message}`);
}

async function askWhy(owner: Api, partId: string): Promise<void> {
  const { component, changes } = await owner.graphql(operations.WHY, { id: partId });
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

export async function play(context: DemoContext): Promise<void> {
  const { owner, step } = context;
  await step('Register two webhooks', [], () => subscribe(context));
  const reviewer = await step('Invite a reviewer', [], () => inviteReviewer(context));
  const { partId, assemblyId } = await step(
    'Add a capacitor, and a power supply that contains it',
    ['components.created', 'components.created', 'components.updated'],
    () => buildAssembly(owner),
  );
  const decisionId = await step(
    'Scope a decision to the power supply, have the reviewer accept it, and require marks',
    ['decision.accepted'],
    () => govern(owner, reviewer.client, assemblyId),
  );
  const { id } = await step('Draft a change order for the capacitor', [], () =>
    owner.graphql(operations.CREATE_ORDER, {
      input: {
        name: 'Release the bulk capacitor',
        items: [{ componentId: partId, action: 'release' }],
        stages: [{ name: 'Engineering', reviewerIds: [reviewer.id] }],
      },
    }),
  );

  await step('The decision governs it, so it cannot be submitted yet', [], () => showGovernance(owner, id));
  await step('Mark the decision', ['change_orders.updated'], () =>
    owner.graphql(operations.MARK, {
      id,
      decisionId,
      verdict: 'deviates',
      because: 'no 35 V part fits the 15 V rail’s footprint',
    }),
  );
  await step(
    'Submit it: the specific events replace "updated"',
    ['change_orders.opened', 'change_orders.stage_transition'],
    () => owner.graphql(operations.SUBMIT, { id }),
  );
  await step(
    'The reviewer approves it',
    ['change_orders.stage_reviewer_decision', 'change_orders.stage_transition', 'change_orders.resolution'],
    () => reviewer.client.graphql(operations.APPROVE, { id }),
  );
  await step('Release it', ['change_orders.released', 'components.released'], () =>
    owner.graphql(operations.RELEASE, { id }),
  );
  await step('Ask why the capacitor is as it is', [], () => askWhy(owner, partId));
  await releaseAssembly(context, { reviewer, partId, assemblyId, decisionId });
}
