import { rebuildReadModels } from '@countersign/contracts';
import { eventually, OwnStack, Tenant } from '@countersign/testing';
import { bare, mutation, part, query, setLines } from './steps';

let stack, api;

beforeAll(async () => {
  stack = await OwnStack.start({ COUNTERSIGN_LOG_LEVEL: 'debug' });
  const tenant = await Tenant.create(stack);
  api = tenant.api;
  const make = (path, input) => api.graphql(mutation(path, { input }, 'id'));
  await api.graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));
  await make('statuses.create', { name: 'Concept', phase: bare('Design') });
  const category = await make('categories.create', { name: 'Kit', code: 'KIT' });
  const template = await make('changeOrderTemplates.create', {
    name: 'Solo',
    stages: [{ name: 'Self', reviewerIds: [tenant.owner.id] }],
  });

  for (let count = 0; count < 6; count++) {
    const kit = await part(api, 'Kit', { categoryId: category.id, status: 'Concept' });
    await api.graphql(
      setLines(kit, [await part(api, 'Screw', { sources: [{ mpn: `M${count}` }] }), { quantity: 1.5 }]),
    );
    await api.graphql(mutation('pins.create', { componentId: kit.id }));
    const { id } = await make('changeOrders.create', {
      name: 'Order',
      templateId: template.id,
      items: [{ componentId: kit.id }],
    });
    for (const verb of ['submitForReview', 'approve', 'release'].slice(0, 1 + (count % 3)))
      await api.graphql(mutation(`changeOrders.${verb}`, { id }));
  }
}, 120_000);

afterAll(() => stack.stop());

test('nested fields cost one query each, whatever the number of rows', async () => {
  const nested =
    'bom { component { usedIn { quantity } } } pin { pinnedAt } openChangeOrder { history { action } }';
  const { connection } = await api
    .with({ 'x-request-id': 'nested' })
    .graphql(
      query(
        'components.get',
        { filter: { isAssembly: true } },
        `connection { edges { node { ${nested} } } }`,
      ),
    );
  expect(connection.edges).toHaveLength(6);

  await eventually(() => {
    const lines = stack
      .logOf('content')
      .split('\n')
      .filter((line) => line.includes('"requestId":"nested"'));
    expect(lines.map((line) => JSON.parse(line).message.replace('content.', '')).sort()).toEqual([
      'assemblies.look-up',
      'assemblies.look-up-uses',
      'change-orders.find',
      'change-orders.look-up-histories',
      'components.find',
      'components.find',
      'pins.find',
    ]);
  });
});

test('every table is made again from the log, and numbering goes on', async () => {
  const tables = `categories statuses library_rules library_pins components component_sources bom_lines
    change_orders change_order_items change_order_templates`
    .split(/\s+/)
    .map((table) => `content.${table}`);
  const contents = () =>
    Promise.all(tables.map((table) => stack.sql(`select * from ${table} each_row order by each_row::text`)));
  const before = await contents();
  expect(before).not.toContainEqual([]);

  await stack.sql(`truncate ${tables.join(', ')}`);
  await stack.asOperator(rebuildReadModels('content'), {});
  expect(await contents()).toEqual(before);
  expect((await part(api)).cpn).toBe('CMP-000007');
});
