import { eventually, type Json, PASSWORD, type Person, Receiver, Tenant } from '@countersign/testing';
import { addParts, draftOrder, mark, type Parts, step, uprate } from './sample-hardware';
import { addKnowledge, type Knowledge } from './sample-knowledge';

export interface Sample extends Knowledge, Parts {
  tenant: Tenant;
  /** The console's path of the library. */
  library: string;
  /** An admin, for whom the order waits. */
  reviewer: Person;
  author: Person;
  order: Json;
  draft: Json;
  webhook: Json;
  job: Json;
  roleId: string;
  invitation: Json;
}

export const BOM_FILE =
  'Designator,Quantity,Manufacturer,MPN,Description\n"J1,J2",2,Example Connectors,EC-4P,Terminal block\nD1,1,Example Diodes,ED-33A,Surge diode\n';

/** A member who is named after their job, since an invented name could be someone's. */
async function colleague(tenant: Tenant, name: string, role: string): Promise<Person> {
  const email = `${name.toLowerCase().replaceAll(' ', '.')}@${tenant.id.slice(-6)}.example`;
  const { token } = await tenant.api.ok('POST', `${tenant.path}/invitations`, {
    email,
    role_id: await tenant.roleId(role),
  });
  const joined = await tenant.api.ok('POST', '/invitations/accept', { token, name, password: PASSWORD });
  return { id: joined.user.id, email, api: tenant.api.with({ 'x-api-key': joined.token }) };
}

async function addWebhooks({ api }: Tenant): Promise<Json> {
  const receiver = await Receiver.start(({ path }, response, ordinal) => {
    if (path.endsWith('/wiki') || ordinal % 5 > 0) return 200;
    response
      .writeHead(503, { 'content-type': 'application/json' })
      .end('{"error":"The item master is locked for the nightly run."}');
    return undefined;
  });
  await api.ok('POST', '/v1/webhooks', {
    name: 'Engineering wiki',
    url: `${receiver.url}/wiki`,
    events: ['decision.accepted'],
  });
  const events = [
    'components.created',
    'components.updated',
    'change_orders.opened',
    'change_orders.resolution',
  ];
  return api.ok('POST', '/v1/webhooks', {
    name: 'ERP item master',
    url: `${receiver.url}/erp`,
    format: 'standard',
    events,
    max_retries: 0,
  });
}

/** A small team in the middle of its work, with something to show on every page. */
export async function createSample(): Promise<Sample> {
  const tenant = await Tenant.create();
  const { api, path, owner } = tenant;
  await api.ok('PATCH', path, { name: 'Example Drives' });
  await api.ok('PATCH', `${path}/libraries/${tenant.libraryId}`, {
    name: 'Motor controller',
    slug: 'motor-controller',
  });
  const { id: roleId } = await api.ok('POST', `${path}/roles`, {
    name: 'Test technician',
    description: 'Corrects specs, and records what tests show.',
    permissions: [
      'components.update',
      'change_orders.read',
      'comments.create',
      'org:memories:create',
      'org:memories:read',
    ],
  });
  const [reviewer, author, lead] = await Promise.all([
    colleague(tenant, 'Quality reviewer', 'Admin'),
    colleague(tenant, 'Design engineer', 'Admin'),
    colleague(tenant, 'Electrical lead', 'Reviewer'),
    colleague(tenant, 'Lab technician', 'Test technician'),
  ]);
  const invitation = await api.ok('POST', `${path}/invitations`, {
    email: 'buyer@example.com',
    role_id: await tenant.roleId('Viewer'),
  });
  const webhook = await addWebhooks(tenant);

  const parts = await addParts(author.api);
  const { capacitor, driver, shunt, heatsink, screw, board } = parts;
  const first = await draftOrder(
    author.api,
    'Release the first parts',
    [capacitor, driver, shunt, heatsink, screw],
    { Engineering: [lead] },
  );
  await step(author.api, 'submitForReview', first);
  await step(lead.api, 'approve', first);
  await step(api, 'release', first);

  const knowledge = await addKnowledge(author.api, reviewer.api, parts);
  await uprate(author.api, parts);
  const stages = { Engineering: [lead], Quality: [reviewer], Production: [owner] };
  const order = await draftOrder(
    author.api,
    'Uprate the bulk capacitors',
    [capacitor, heatsink],
    stages,
    'Braking drives the bus to 34 V, which is too close to the 35 V rating.',
  );
  await mark(author.api, order, knowledge.derating, 'complies', '50 V is just over twice the 24 V bus.');
  await mark(
    author.api,
    order,
    knowledge.height,
    'deviates',
    'It sits under the lid’s dome, which clears 28 mm.',
  );
  await step(author.api, 'submitForReview', order);
  await step(lead.api, 'approve', order, 'Ripple current checked.');
  await lead.api.ok('POST', '/comments', {
    subject_id: order.id,
    body: 'The new can has the same footprint, so the layout stays.',
  });
  const draft = await draftOrder(author.api, 'Release the power board', [board], {
    Engineering: [lead, reviewer],
  });

  const job = await author.api.ok('POST', '/imports/bom?name=Connector board', Buffer.from(BOM_FILE));
  await eventually(async () => {
    if ((await api.ok('GET', `/imports/${job.id}`)).status !== 'done')
      throw new Error('The import has not ended.');
  });
  return {
    ...parts,
    ...knowledge,
    tenant,
    library: '/libraries/motor-controller',
    reviewer,
    author,
    order,
    draft,
    webhook,
    job,
    roleId,
    invitation,
  };
}
