import { mutation, query, Tenant } from '@countersign/testing';
import { nodes, part, race, reread, setLines } from './steps';

let tenant, api;

beforeAll(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
});

const parts = (...names) => Promise.all(names.map((name) => part(api, name)));
const remove = ({ id }) => mutation('components.delete', { id });

test('a BOM is read as a tree, flattened, and from below', async () => {
  const [robot, arm, screw, glue, sensor] = await parts('Robot', 'Arm', 'Screw', 'Glue', 'Sensor');
  await api.graphql(
    setLines(
      arm,
      [screw, { designators: ['S1', 'S2'] }],
      [glue, { quantity: 0.1 }],
      [sensor, { doNotPopulate: true }],
    ),
  );
  expect(await api.graphql(setLines(robot, [arm, { quantity: 3 }], [screw, { quantity: 4 }]))).toEqual({
    version: 2,
    isAssembly: true,
  });
  const rows = async (path, { id }, fields) =>
    (await api.graphql(query(path, { id }, fields))).map((row) =>
      Object.values(row).map((cell) => cell.name ?? cell),
    );

  expect(await rows('assemblies.tree', robot, 'level component { name } quantity totalQuantity')).toEqual([
    [1, 'Arm', 3, 3],
    [2, 'Screw', 2, 6],
    [2, 'Glue', 0.1, 0.3],
    [2, 'Sensor', 1, 0],
    [1, 'Screw', 4, 4],
  ]);
  expect(await rows('assemblies.flatten', robot, 'component { name } quantity')).toEqual([
    ['Screw', 10],
    ['Glue', 0.3],
  ]);
  expect(await rows('assemblies.whereUsed', glue, 'assembly { name } level quantity isTopLevel')).toEqual([
    ['Arm', 1, 0.1, false],
    ['Robot', 2, 0.3, true],
  ]);
  expect(await reread(api, arm, 'usedIn { assembly { name } quantity }')).toEqual({
    usedIn: [{ assembly: { name: 'Robot' }, quantity: 3 }],
  });
});

test('each edit of a BOM is a version, and an earlier version keeps its lines', async () => {
  const [board, old, fresh] = await parts('Board', 'Old', 'Fresh');
  const { id } = board;
  await api.graphql(setLines(board, [old]));
  await api.graphql(
    mutation('assemblies.addLines', { id, input: { lines: [{ componentId: fresh.id, quantity: 2 }] } }),
  );
  await api.graphql(mutation('assemblies.removeLines', { id, input: { componentIds: [old.id] } }));
  await api.graphql(remove(old));

  const bom = 'bom { component { name } }';
  expect(await reread(api, board, `version ${bom}`)).toEqual({
    version: 4,
    bom: [{ component: { name: 'Fresh' } }],
  });
  expect(await api.graphql(query('components.asOf', { id, version: 2 }, bom))).toEqual({
    bom: [{ component: { name: 'Old' } }],
  });
  expect(await api.graphql(query('components.differences', { id, from: 2 }, 'key before after'))).toEqual([
    { key: old.cpn, before: 'quantity 1', after: null },
    { key: fresh.cpn, before: null, after: 'quantity 2' },
  ]);
});

test('a cycle is refused with its path, and changes nothing', async () => {
  const [a, b, c] = await parts('A', 'B', 'C');
  await api.graphql(setLines(a, [b]));
  await api.graphql(setLines(b, [c]));
  expect(await api.refusal(setLines(c, [a]))).toMatchObject({
    code: 'BOM_CYCLE',
    message: expect.stringContaining(`${c.cpn} > ${a.cpn}`),
  });
  expect((await api.refusal(setLines(c, [c]))).code).toBe('BOM_CYCLE');
  expect(await reread(api, c, 'version bom { quantity }')).toEqual({ version: 1, bom: [] });
});

test('racing edits never close a cycle, or use a deleted part', async () => {
  for (let round = 0; round < 4; round++) {
    const [a, b, c, d, e] = await parts('A', 'B', 'C', 'D', 'E');
    const ring = await race([api, setLines(a, [b])], [api, setLines(b, [c])], [api, setLines(c, [a])]);
    expect(ring.sort()).toEqual(['BOM_CYCLE', 'ok', 'ok']);
    expect([
      ['ok', 'STILL_IN_USE'],
      ['component_not_found', 'ok'],
    ]).toContainEqual(await race([api, setLines(d, [e])], [api, remove(e)]));
  }
});

test('a part in use is deleted only after its assembly lets go of it', async () => {
  const [kit, screw] = await parts('Kit', 'Screw');
  await api.graphql(setLines(kit, [screw]));
  expect(await api.refusal(remove(screw))).toMatchObject({
    code: 'STILL_IN_USE',
    message: expect.stringContaining(kit.cpn),
  });
  expect(await api.graphql(mutation('assemblies.delete', { id: kit.id }, 'isAssembly'))).toEqual({
    isAssembly: false,
  });
  await api.graphql(remove(screw));
});

test('a BOM holds only its own library’s parts, under that library’s switches', async () => {
  const other = api.with({ 'x-library': await tenant.library() });
  const [board, chip, foreign] = [await part(other), await part(other), await part(api)];
  expect((await other.refusal(setLines(board, [foreign]))).code).toBe('component_not_found');
  await other.graphql(mutation('features.update', { input: { strictDesignators: true } }));
  expect(
    (await other.refusal(setLines(board, [chip, { quantity: 2, designators: ['U1'] }]))).message,
  ).toMatch(/must number 2/);
});

test('nested fields show no more than the caller’s permissions', async () => {
  const [kit, screw] = await parts('Kit', 'Screw');
  await api.graphql(setLines(kit, [screw]));
  const [supplier, member] = await Promise.all([tenant.member('Supplier'), tenant.member('Member')]);
  const nested = (fields) =>
    query('components.get', { filter: { ids: [kit.id] } }, `connection { edges { node { ${fields} } } }`);

  expect(await reread(supplier.api, kit, 'bom { quantity } createdBy { email }')).toEqual({
    bom: [{ quantity: 1 }],
    createdBy: null,
  });
  expect((await supplier.api.refusal(nested('pin { pinnedAt }'))).code).toBe('FORBIDDEN');
  for (const field of ['bom', 'usedIn'])
    expect((await member.api.refusal(nested(`${field} { quantity }`))).code).toBe('FORBIDDEN');
  const [, bomChange] = await nodes(member.api, 'components.history', { id: kit.id }, 'differences { key }');
  expect(bomChange).toEqual({ differences: [] });
});
