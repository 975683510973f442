import { ApiClient, countersign, OwnStack, query, scratchDir } from '@countersign/testing';
import { act, nodes } from '../../hardware/steps';
import { listed, releasesOf } from '../../releases/steps';
import { Release } from '../releases';
import { isRestated } from './corrections';
import { sampleReceiver } from './receiver';

const SLOW = 600_000;
const release = new Release('0.1.0');

let stack, receiver, api, supplier, named;

beforeAll(async () => {
  const dataDir = scratchDir();
  expect((await countersign(dataDir, 'restore', release.pathOf('backup.gz'))).code).toBe(0);
  // The sample still owes deliveries, which must not reach another test's receiver.
  receiver = await sampleReceiver();
  stack = await OwnStack.start({ COUNTERSIGN_DATA_DIR: dataDir });
  const readings = release
    .read('readings.jsonl')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  api = new ApiClient(
    stack.local.url,
    readings.find(({ name }) => name.startsWith('assemblies.tree')).headers,
  );
  supplier = new ApiClient(stack.local.url, readings.find((reading) => isRestated('0.1.0', reading)).headers);
  const components = await nodes(api, 'components.get', {}, 'id name state');
  named = (start) => components.find(({ name }) => name.startsWith(start));
}, SLOW);

afterAll(async () => {
  await stack?.stop();
  await receiver?.close();
}, SLOW);

test('the drive is read as it was when its order was submitted', async () => {
  expect(await listed(api, 'tree', named('Drive'), { revision: '1.B' })).toEqual([
    '1 Gearbox 1.B',
    '2 Shaft unit 1.B',
    '1 Shaft 1.C',
    '2 Screw 1.B',
    '2 Washer 1.A',
    '1 Seal 1.B',
    '0.25 Grease 1.A',
    '4 Screw 1.B',
    '1 Label 1.A',
  ]);
  const parts = await api.graphql(
    query(
      'assemblies.flatten',
      { id: named('Drive').id, revision: '1.B' },
      'component { name state status description specs { value } }',
    ),
  );
  expect(Object.fromEntries(parts.map(({ component }) => [component.name, component]))).toMatchObject({
    Screw: { specs: [{ value: '12' }] },
    Seal: { status: 'Production' },
    Washer: { state: 'unreleased', description: null },
  });
});

test('every release has a reconstructed baseline, direct promotions too', async () => {
  const summaryOf = async (name) => {
    const releases = await releasesOf(api, named(name), 'revision status isReconstructed');
    expect(releases).toMatchObject(releases.map(() => ({ isReconstructed: true })));
    return [named(name).state, ...releases.map(({ revision, status }) => `${revision} ${status}`)];
  };
  expect(
    await Promise.all(['Screw', 'Seal', 'Gearbox', 'Label', 'Grease', 'Hollow', 'Washer'].map(summaryOf)),
  ).toEqual([
    ['released', '1.B Production', '1.C Production'],
    ['released', '1.B Production', '1.B Obsolete'],
    ['modified', '1.B Production', '1.B Production'],
    ['released', '1.A Production'],
    ['released', '1.A Production'],
    ['modified', '1.C Production'],
    ['unreleased'],
  ]);
});

test('the Supplier sees what was last released, and not the edits since', async () => {
  const seen = await nodes(supplier, 'components.get', {}, 'id name version');
  expect(
    ['Hollow', 'Gearbox', 'Drive', 'Washer'].map((name) => seen.find(({ id }) => id === named(name).id)),
  ).toMatchObject([
    { name: 'Shaft', version: 3 },
    { name: 'Gearbox', version: 4 },
    { name: 'Drive', version: 3 },
    { name: 'Washer', version: 2 },
  ]);
});

test('an order that was approved is released with a baseline, and the log verifies', async () => {
  const [order] = await nodes(api, 'changeOrders.findAll', { filter: { search: 'not yet released' } }, 'id');
  await api.graphql(act('release', order));
  expect(await releasesOf(api, named('Spare'), 'revision isReconstructed component { name }')).toEqual([
    { revision: '1.B', isReconstructed: true, component: { name: 'Spare' } },
  ]);
  expect((await countersign(stack.dataDir, 'verify')).output).toContain('content: intact');
});
