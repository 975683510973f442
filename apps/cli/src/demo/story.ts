import type { DemoClient } from './demo-client';
import type { DemoReceiver } from './demo-receiver';

/** Says what happens, does it, and waits for exactly these events. */
export type Scene = <T>(title: string, events: string[], act: () => Promise<T>) => Promise<T>;

export interface Stage {
  owner: DemoClient;
  organizationId: string;
  receiver: DemoReceiver;
  receiverUrl: string;
  scene: Scene;
}

async function subscribe({ owner, receiver, receiverUrl }: Stage): Promise<void> {
  const erp = await owner.graphql<{ signingSecret: string }>(`mutation { webhooks { create(input: {
    name: "ERP", url: "${receiverUrl}/erp",
    events: [COMPONENT_CREATED, CHANGE_ORDER_UPDATED, CHANGE_ORDER_OPENED, CHANGE_ORDER_STAGE_TRANSITION,
             CHANGE_ORDER_STAGE_REVIEWER_DECISION, CHANGE_ORDER_RESOLUTION]
  }) { signingSecret } } }`);
  const wiki = await owner.rest<{ signing_secret: string }>('/v1/webhooks', {
    url: `${receiverUrl}/wiki`,
    events: ['decision.accepted'],
  });
  receiver.secrets.set('/erp', erp.signingSecret).set('/wiki', wiki.signing_secret);
}

async function inviteReviewer({ owner, organizationId }: Stage): Promise<{ id: string; client: DemoClient }> {
  const { roles } = await owner.rest<{ roles: { id: string; name: string }[] }>(
    `/organizations/${organizationId}/roles`,
  );
  const role_id = roles.find(({ name }) => name === 'Reviewer')?.id;
  const invitation = await owner.rest<{ token: string }>(`/organizations/${organizationId}/invitations`, {
    email: 'reviewer@example.com',
    role_id,
  });
  const { user, token } = await owner.rest<{ user: { id: string }; token: string }>('/invitations/accept', {
    token: invitation.token,
    name: 'Demo reviewer',
    password: crypto.randomUUID(),
  });
  return { id: user.id, client: owner.as(token) };
}

export async function play(stage: Stage): Promise<void> {
  const { owner, scene } = stage;
  await scene('Register two webhooks', [], () => subscribe(stage));
  const reviewer = await scene('Invite a reviewer', [], () => inviteReviewer(stage));

  const component = await scene('Add a component', ['components.created'], () =>
    owner.graphql('mutation { components { create(input: { name: "Capacitor 100 µF, 25 V" }) { id } } }'),
  );
  await scene('Draft a decision, and have the reviewer accept it', ['decision.accepted'], async () => {
    const { id } = await owner.rest<{ id: string }>('/decisions/draft', {
      statement: 'Rate electrolytic capacitors for twice their working voltage.',
      rationale: 'Derating lengthens their life in a warm enclosure.',
    });
    await reviewer.client.rest('/decisions/accept', { id });
  });
  const order = await scene(
    'Draft a change order, and put the component on it',
    ['change_orders.updated'],
    async () => {
      const { id } = await owner.graphql(`mutation { changeOrders { create(input: {
      name: "Release the bulk capacitor", stages: [{ name: "Engineering", reviewerIds: ["${reviewer.id}"] }]
    }) { id } } }`);
      return owner.graphql(`mutation { changeOrders {
      addItems(changeOrderId: "${id}", input: { items: [{ componentId: "${component.id}", action: release }] }) { id } } }`);
    },
  );
  await scene(
    'Submit it: the specific events replace "updated"',
    ['change_orders.opened', 'change_orders.stage_transition'],
    () => owner.graphql(`mutation { changeOrders { submitForReview(id: "${order.id}") { id } } }`),
  );
  await scene(
    'The reviewer approves it',
    ['change_orders.stage_reviewer_decision', 'change_orders.stage_transition', 'change_orders.resolution'],
    () => reviewer.client.graphql(`mutation { changeOrders { approve(id: "${order.id}") { id } } }`),
  );
}
