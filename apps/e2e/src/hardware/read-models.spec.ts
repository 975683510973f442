import { rebuildReadModels } from '@countersign/contracts';
import { bare, eventually, mutation, OwnStack, query, Tenant } from '@countersign/testing';
import { setScope } from '../governance/steps';
import { decide } from '../knowledge/steps';
import { edit, part, race, reread, setLines } from './steps';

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

  const decision = await decide(api, 'Kits ship sealed.');
  await setScope(api, decision, { category_ids: [category.id] });
  await api.graphql(
    edit(await part(api, 'Former kit', { categoryId: category.id }), {
      categoryId: (await make('categories.create', { name: 'Set', code: 'SET' })).id,
    }),
  );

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
    'bom { component { usedIn { quantity } } } pin { pinnedAt } openChangeOrder { history { action } governance { unmarkedCount } }';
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
      'governance.look-up',
      'pins.find',
    ]);
  });
});

test('every table is made again from the log, and numbering goes on', async () => {
  const tables = `categories statuses library_rules library_pins components component_sources bom_lines
    change_orders change_order_items change_order_templates decision_scopes cut_ties
    releases released_components snapshots snapshot_lines baselines`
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

test.each([
  ['its second component', 'update', 'components', "new.name = 'Second'"],
  ['its very last write', 'insert', 'outbox', 'true'],
])(
  'a release that fails at %s leaves nothing behind, and can be repeated',
  async (_, write, table, condition) => {
    const parts = [await part(api, 'First'), await part(api, 'Second')];
    const { id: reviewerId } = (await api.ok('GET', '/me')).user;
    const input = {
      name: 'Order',
      stages: [{ name: 'Self', reviewerIds: [reviewerId] }],
      items: parts.map(({ id }) => ({ componentId: id })),
    };
    const { id } = await api.graphql(mutation('changeOrders.create', { input }, 'id'));
    const act = (verb) => mutation(`changeOrders.${verb}`, { id }, 'status');
    await api.graphql(act('submitForReview'));
    await api.graphql(act('approve'));
    const reading = async () => ({
      order: await api.graphql(query('changeOrders.get', { id }, 'status history { action }')),
      parts: await Promise.all(parts.map((each) => reread(api, each))),
      log: await stack.sql('select count(*) from content.events'),
    });
    const before = await reading();

    await stack.sql(`
    create function content.fail() returns trigger language plpgsql as $$ begin raise 'disk full'; end $$;
    create trigger fail before ${write} on content.${table} for each row when (${condition}) execute function content.fail()`);
    const outcome = await race([api, act('release')]);
    await stack.sql('drop function content.fail cascade');

    expect(outcome).toEqual(['INTERNAL_ERROR']);
    expect(await reading()).toEqual(before);
    await api.graphql(act('release'));
    expect((await reading()).parts).toMatchObject(parts.map(() => ({ version: 2, status: 'Production' })));
  },
);

test('a rare word is looked up in an index', async () => {
  await stack.sql(`
    insert into content.components select (jsonb_populate_record(one, jsonb_build_object(
      'id', gen_random_uuid(), 'cpn_key', n::text, 'search_text', md5(n::text)))).*
    from (select * from content.components limit 1) as first, content.components one, generate_series(1, 10000) n
    where one.id = first.id;
    analyze content.components;
    select gin_clean_pending_list('content.components_words')`);
  const search = query(
    'components.get',
    { filter: { search: 'ORMER' } },
    'connection { edges { node { name } } }',
  );

  // A connection reports its statistics only now and then, and only after a statement.
  await eventually(async () => {
    expect((await api.graphql(search)).connection.edges).toEqual([{ node: { name: 'Former kit' } }]);
    const [{ scans }] = await stack.sql(
      "select idx_scan::int as scans from pg_stat_user_indexes where indexrelname = 'components_words'",
    );
    expect(scans).toBeGreaterThan(0);
  });
});
