import assert from 'node:assert/strict';
import {
  type ApiClient,
  type Json,
  mutation,
  OwnStack,
  type Person,
  query,
  type Stack,
  Tenant,
} from '@countersign/testing';
import { imported, LARGEST_BOM, settled } from './content';
import { interleave, median, type Size, timed } from './harness/measure';
import { growth, row } from './harness/report';

interface Product {
  stack: Stack;
  api: ApiClient;
  reviewer: Person;
  libraryId: string;
  id: string;
  lines: number;
}

interface Release {
  submitting: number;
  releasing: number;
  snapshots: number;
  bytes: number;
}

async function newProduct(stack: Stack, lines: number): Promise<Product> {
  const tenant = await Tenant.create(stack);
  const { api, libraryId } = tenant;
  return {
    stack,
    api,
    libraryId,
    lines,
    reviewer: await tenant.member('Reviewer'),
    id: await imported(api, lines, 'Board'),
  };
}

/** The library's snapshots in the log, and the length of their JSON. */
async function stored({ stack, libraryId }: Product): Promise<Pick<Release, 'snapshots' | 'bytes'>> {
  const [totals] = await stack.sql<Release>(
    `select count(*)::int as snapshots, coalesce(sum(octet_length(data::text)), 0)::int as bytes
     from content.events where library_id = $1 and kind = 'snapshot'`,
    [libraryId],
  );
  return totals as Release;
}

async function release(product: Product): Promise<Release> {
  const { stack, api, reviewer } = product;
  const input = {
    name: 'Release',
    items: [{ componentId: product.id }],
    stages: [{ name: 'Review', reviewerIds: [reviewer.id] }],
  };
  const { id } = await api.graphql(mutation('changeOrders.create', { input }, 'id'));
  const step = (by: ApiClient, verb: string): Promise<number> =>
    timed(() => by.graphql(mutation(`changeOrders.${verb}`, { id }, 'id')));

  const before = await stored(product);
  await settled(stack);
  const submitting = await step(api, 'submitForReview');
  await step(reviewer.api, 'approve');
  const releasing = await step(api, 'release');
  const after = await stored(product);
  return {
    submitting,
    releasing,
    snapshots: after.snapshots - before.snapshots,
    bytes: after.bytes - before.bytes,
  };
}

async function readBaseline({ api, id, lines }: Product): Promise<number> {
  const [{ revision }] = await api.graphql(query('components.releases', { id }, 'revision'));
  const tree = query('assemblies.tree', { id, revision }, 'level quantity component { cpn name revision }');
  return timed(async () => assert.equal((await api.graphql(tree)).length, lines));
}

/** Changes a quantity in the first subassembly. */
async function changeOneLine({ api, id }: Product): Promise<void> {
  const linesOf = (assemblyId: string): Promise<Json[]> =>
    api.graphql(query('assemblies.tree', { id: assemblyId, depth: 1 }, 'componentId quantity'));
  const [{ componentId }] = await linesOf(id);
  const [first, ...others] = await linesOf(componentId);
  const lines = [{ ...first, quantity: first.quantity + 1 }, ...others];
  await api.graphql(mutation('assemblies.setLines', { id: componentId, input: { lines } }, 'id'));
}

export async function* releases(size: Size): AsyncGenerator<string> {
  await using stack = await OwnStack.start();
  const sizes = [size.of(LARGEST_BOM / 10), size.of(LARGEST_BOM)] as const;
  const newest = new Map<number, Product>();
  const [small, large] = await interleave(size.rounds, sizes, async (lines) => {
    newest.set(lines, await newProduct(stack, lines));
    return release(newest.get(lines) as Product);
  });
  const both = (figure: keyof Release): [number[], number[]] => [
    small.map((each) => each[figure]),
    large.map((each) => each[figure]),
  ];
  yield growth(`Submitting an assembly of ${sizes.join(' lines, and of ')}`, both('submitting'), 'ms', {
    atMost: 12,
  });
  yield growth('Releasing them', both('releasing'), 'ms', { atMost: 12 });

  const reading = await interleave(size.rounds * 3, sizes, (lines) =>
    readBaseline(newest.get(lines) as Product),
  );
  yield growth('Reading their baselines', reading, 'ms', { atMost: 12 });

  const product = newest.get(sizes[1]) as Product;
  await changeOneLine(product);
  const second = await release(product);
  yield [
    'Stored for the larger',
    row(
      'Its first release',
      `${median(both('snapshots')[1])} snapshots`,
      `${median(both('bytes')[1])} bytes`,
    ),
    row('A release of one changed line', `${second.snapshots} snapshots`, `${second.bytes} bytes`),
    `  Only the subassembly and the top are stored again: ${second.snapshots === 2 ? 'met' : 'MISSED'}`,
  ].join('\n');
}
