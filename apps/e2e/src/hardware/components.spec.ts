import { bare, mutation, query, Tenant } from '@countersign/testing';
import { edit, nodes, part, race, reread } from './steps';

let tenant, api;

beforeAll(async () => {
  tenant = await Tenant.create();
});

beforeEach(async () => {
  api = tenant.api.with({ 'x-library': await tenant.library() });
});

const codeOf = async (document, client = api) => (await client.refusal(document)).code;
const create = (input) => mutation('components.create', { input: { name: 'Part', ...input } });
const feature = (input) => api.graphql(mutation('features.update', { input }));
const category = (input) =>
  api.graphql(mutation('categories.create', { input: { name: 'Resistor', code: 'RES', ...input } }, 'id'));
const namesOf = async (filter) =>
  (await nodes(api, 'components.get', { filter }, 'name')).map(({ name }) => name);

describe('part numbers', () => {
  test('each category counts on its own, without gap or repeat under concurrency', async () => {
    const { id: categoryId } = await category();
    const made = await Promise.all(
      Array.from({ length: 12 }, (_, n) => part(api, 'Part', n % 2 ? { categoryId } : {})),
    );
    expect(made.map(({ cpn }) => cpn).sort()).toEqual(
      ['CMP', 'RES'].flatMap((code) => [1, 2, 3, 4, 5, 6].map((n) => `${code}-00000${n}`)),
    );
  });

  test('a number can be brought, is skipped by the counter, and is never used twice', async () => {
    const { id } = await part(api, 'Brought', { cpn: 'cmp-000007' });
    expect((await part(api)).cpn).toBe('CMP-000008');
    await api.graphql(mutation('components.delete', { id }));
    expect(await codeOf(create({ cpn: 'CMP-000007' }))).toBe('NAME_CONFLICT');
    const twice = await race([api, create({ cpn: 'X1' })], [api, create({ cpn: 'x1' })]);
    expect(twice.sort()).toEqual(['NAME_CONFLICT', 'ok']);

    await feature({ customPartNumbers: false });
    expect(await codeOf(create({ cpn: 'X2' }))).toBe('FEATURE_DISABLED');
  });
});

test('a category types its components’ specs, can be renamed, and is deleted only when empty', async () => {
  const { id } = await category({
    attributes: [{ name: 'Resistance', type: bare('number'), unit: 'Ω', required: true }],
  });
  const withValue = (value) => ({ categoryId: id, specs: [{ name: 'Resistance', value }] });
  expect((await api.refusal(create(withValue('high')))).message).toMatch(/specs\[0\].value must be a number/);
  const resistor = await part(api, 'Pull-up', withValue('4700'));

  await api.graphql(mutation('categories.update', { id, input: { name: 'Resistors' } }));
  expect(await reread(api, resistor, 'cpn category { name code } specs { value unit }')).toEqual({
    cpn: 'RES-000001',
    category: { name: 'Resistors', code: 'RES' },
    specs: [{ value: '4700', unit: 'Ω' }],
  });
  expect(await codeOf(mutation('categories.create', { input: { name: 'Other', code: 'RES' } }))).toBe(
    'NAME_CONFLICT',
  );
  expect(await codeOf(create(withValue('1')), tenant.api)).toBe('category_not_found');

  expect(await codeOf(mutation('categories.delete', { id }))).toBe('STILL_IN_USE');
  await api.graphql(mutation('components.delete', { id: resistor.id }));
  await api.graphql(mutation('categories.delete', { id }));
  expect(await api.graphql(query('categories.findAll', {}, 'code'))).toEqual([{ code: 'CMP' }]);
});

test('a custom status follows the rules of the one that it maps to', async () => {
  const status = (name, phase) =>
    api.graphql(mutation('statuses.create', { input: { name, phase: bare(phase) } }, 'id'));
  const [{ id }] = [await status('Concept', 'Design'), await status('Pilot', 'Production')];
  const component = await part(api, 'Idea', { status: 'concept' });
  await api.graphql(mutation('statuses.update', { id, input: { name: 'Sketch' } }));
  expect(await reread(api, component)).toMatchObject({ status: 'Sketch', phase: 'Design' });
  expect(await codeOf(mutation('statuses.delete', { id }))).toBe('STILL_IN_USE');

  expect(await codeOf(edit(component, { status: 'Pilot' }))).toBe('CHANGE_ORDER_REQUIRED');
  await feature({ directPromotion: true });
  expect(await api.graphql(edit(component, { status: 'Pilot' }))).toMatchObject({ phase: 'Production' });
  expect(await codeOf(edit(component, { status: 'Design' }))).toBe('CHANGE_ORDER_REQUIRED');
  expect(await namesOf({ status: 'Pilot' })).toEqual(['Idea']);
  await api.graphql(mutation('statuses.delete', { id }));
  expect(await api.graphql(query('statuses.findAll', {}, 'name'))).toHaveLength(5);
});

test('with uniqueSources, one of two racing components gets the manufacturer’s part', async () => {
  const sourced = (mpn) => create({ sources: [{ manufacturer: 'Acme', mpn }] });
  expect(await race([api, sourced('A1')], [api, sourced('A1')])).toEqual(['ok', 'ok']);
  await feature({ uniqueSources: true });
  expect((await race([api, sourced('B1')], [api, sourced('b1')])).sort()).toEqual(['DUPLICATE_SOURCE', 'ok']);
  expect(await codeOf(edit(await part(api), { sources: [{ manufacturer: 'ACME', mpn: 'B1' }] }))).toBe(
    'DUPLICATE_SOURCE',
  );
});

test('of two edits that expect one version, one is refused', async () => {
  const component = await part(api);
  const outcomes = await race(
    ...['One', 'Two'].map((name) => [api, edit(component, { name, expectedVersion: 1 })]),
  );
  expect(outcomes.sort()).toEqual(['VERSION_CONFLICT', 'ok']);
  expect((await reread(api, component)).version).toBe(2);
});

test('history, the past and differences outlive the component', async () => {
  const component = await part(api, 'Bracket', { specs: [{ name: 'Mass', value: '5', unit: 'g' }] });
  const { id } = component;
  await api.graphql(edit(component, { name: 'Plate', specs: [{ name: 'Mass', value: '6', unit: 'g' }] }));
  await api.graphql(mutation('components.revise', { id, step: bare('major') }));
  await api.graphql(mutation('components.delete', { id }));

  const history = await nodes(
    api,
    'components.history',
    { id },
    'action version revision occurredAt actor { name }',
  );
  expect(
    history.map(({ action, version, revision, actor }) => [action, version, revision, actor.name]),
  ).toEqual([
    ['created', 1, '1.A', 'Owner'],
    ['edited', 2, '1.A', 'Owner'],
    ['revised', 3, '2.A', 'Owner'],
    ['deleted', 3, '2.A', 'Owner'],
  ]);
  const third =
    'connection(first: 1, after: "2") { pageInfo { hasNextPage } edges { node { differences { field } } } }';
  expect((await api.graphql(query('components.history', { id }, third))).connection).toEqual({
    pageInfo: { hasNextPage: true },
    edges: [{ node: { differences: [{ field: 'revision' }] } }],
  });

  const asOf = (when) => api.graphql(query('components.asOf', { id, ...when }, 'name'));
  expect(await asOf({ at: history[0].occurredAt })).toEqual({ name: 'Bracket' });
  expect(await asOf({ version: 2 })).toEqual({ name: 'Plate' });
  expect(await asOf({ at: '2000-01-01T00:00:00Z' })).toBeNull();
  expect(await asOf({ at: history[3].occurredAt })).toBeNull();
  expect(
    await api.graphql(query('components.differences', { id, from: 1, to: 2 }, 'field key before after')),
  ).toEqual([
    { field: 'name', key: null, before: 'Bracket', after: 'Plate' },
    { field: 'specs', key: 'Mass', before: '5 g', after: '6 g' },
  ]);
  expect((await api.refusal(query('components.differences', { id, from: 9 }))).message).toMatch(
    /from 1 to 3/,
  );
});

test('components are found by filter and by words, page by page', async () => {
  const { id: categoryId } = await category();
  await part(api, 'Resistor 1%', { categoryId, sources: [{ manufacturer: 'Yageo', mpn: 'RC0402FR' }] });
  await part(api, 'Capacitor', { description: 'Größe 0402' });
  await part(api, 'Screw');

  expect(await namesOf({ search: '0402' })).toEqual(['Resistor 1%', 'Capacitor']);
  expect(await namesOf({ search: 'GRÖ capa' })).toEqual(['Capacitor']);
  expect(await namesOf({ search: '%' })).toEqual(['Resistor 1%']);
  for (const filter of [{ categoryId }, { mpn: 'rc0402fr' }, { cpns: ['res-000001'] }])
    expect(await namesOf(filter)).toEqual(['Resistor 1%']);
  expect(await namesOf({ phase: bare('Production') })).toEqual([]);

  const page = async (args) =>
    (
      await api.graphql(
        query(
          'components.get',
          {},
          `connection(${args}) { totalCount edges { node { name } } pageInfo { endCursor } }`,
        ),
      )
    ).connection;
  const first = await page('first: 2');
  expect(first.totalCount).toBe(3);
  expect(await page(`after: "${first.pageInfo.endCursor}"`)).toMatchObject({
    totalCount: 3,
    edges: [{ node: { name: 'Screw' } }],
  });
});

test('a label finds its components, for those who may read labels', async () => {
  const [{ id: subjectId }] = [await part(api, 'Marked'), await part(api, 'Plain')];
  const { id } = await api.ok('POST', '/tags', { name: 'Long lead' });
  await api.graphql(mutation('labels.attach', { subjectId, labelIds: [id] }));
  expect(await namesOf({ labelIds: [id] })).toEqual(['Marked']);
  const filtered = query('components.get', { filter: { labelIds: [id] } }, 'connection { totalCount }');
  expect(await codeOf(filtered, await tenant.keyWith('components.read'))).toBe('FORBIDDEN');
});

test('a pin is the library’s, and is no edit', async () => {
  const component = await part(api, 'Favourite');
  const args = { componentId: component.id };
  const pinned = () => nodes(api, 'pins.findAll', {}, 'component { name }');
  await api.graphql(mutation('pins.create', args));
  await api.graphql(mutation('pins.create', args));
  expect(await pinned()).toEqual([{ component: { name: 'Favourite' } }]);
  expect(await reread(api, component, 'version pin { pinnedBy { name } }')).toEqual({
    version: 1,
    pin: { pinnedBy: { name: 'Owner' } },
  });
  expect(await api.graphql(mutation('pins.delete', args, ''))).toBe(true);
  expect(await pinned()).toEqual([]);
});

test('wildcards in a search are plain text', async () => {
  const names = ['1% a_b c\\d', '10 axb cd'];
  for (const name of names) await part(api, name);
  for (const search of ['1%', 'a_b', 'c\\d'])
    expect(await nodes(api, 'components.get', { filter: { search } }, 'name')).toEqual([{ name: names[0] }]);
});
