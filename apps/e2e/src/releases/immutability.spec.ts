import { mutation, query, Random } from '@countersign/testing';
import { act, createOrder, edit, part, setLines } from '../hardware/steps';
import { DCO, obsolete, releasesOf, volts, Workshop } from './steps';

const LINE =
  'level quantity component { name version revision status updatedAt category { name } specs { value } }';

test('no sequence of requests changes what a release answers', async () => {
  const [shop, random] = [await Workshop.open(), new Random('releases')];
  const { api } = shop;
  const category = await api.graphql(
    mutation('categories.create', { input: { name: 'Kind', code: 'KND' } }, 'id'),
  );
  const parts = [];
  for (const name of 'ABCD') parts.push(await part(api, name, { categoryId: category.id }));
  await api.graphql(mutation('features.update', { input: { directPromotion: true } }, 'directPromotion'));

  /** Many of the requests are refused, which must change nothing either. */
  const attempt = async (document) => (await api.request('POST', '/graphql', { query: document })).body.data;
  const some = (among) => among.filter(() => random.percent(60));
  const submitted = [];
  async function submit(items, more) {
    const stages = [{ name: 'Review', reviewerIds: [shop.tenant.owner.id] }];
    const order = await api.graphql(createOrder({ items, stages, ...more }));
    if ((await attempt(act('submitForReview', order))).changeOrders.submitForReview) submitted.push(order);
  }
  const items = () => some(parts).map(({ id }) => ({ componentId: id }));
  const releaseNext = () => submitted.length > 0 && shop.take(submitted.shift(), 'approve', 'release');
  const moves = [
    (one) => attempt(edit(one, { name: `Name ${random.below(9)}`, ...volts(random.below(9)) })),
    (one) =>
      attempt(
        setLines(
          one,
          ...some(parts.slice(parts.indexOf(one) + 1)).map((each) => [
            each,
            { quantity: 1 + random.below(9) },
          ]),
        ),
      ),
    (one) =>
      attempt(
        random.pick([
          edit(one, { status: 'Prototype' }),
          mutation('components.discardChanges', { id: one.id }),
        ]),
      ),
    () =>
      attempt(mutation('categories.update', { id: category.id, input: { name: `Kind ${random.below(9)}` } })),
    (one) =>
      random.pick([() => submit(items()), () => submit(items(), DCO), () => submit([obsolete(one)])])(),
    releaseNext,
  ];

  const read = ({ id, version }) =>
    Promise.all([
      api.graphql(query('assemblies.tree', { id, version }, LINE)),
      api.graphql(query('components.asOf', { id, version }, 'name status category { name } specs { value }')),
    ]);
  const first = new Map();
  for (const [index, one] of parts.slice(0, -1).entries())
    await api.graphql(setLines(one, [parts[index + 1]]));
  for (let round = 0; round < 10; round++) {
    for (const move of random.shuffled(moves)) await move(random.pick(parts));
    for (const { id } of parts)
      for (const { version } of await releasesOf(api, { id }, 'version'))
        if (!first.has(`${id} ${version}`))
          first.set(`${id} ${version}`, [{ id, version }, await read({ id, version })]);
  }

  expect(first.size).toBeGreaterThan(5);
  for (const [release, answers] of first.values()) expect(await read(release)).toEqual(answers);
});
