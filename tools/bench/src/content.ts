import assert from 'node:assert/strict';
import {
  type ApiClient,
  eventually,
  importBom,
  type Json,
  OwnStack,
  type Stack,
  Tenant,
} from '@countersign/testing';
import { interleave, type Size, timed } from './harness/measure';
import { growth } from './harness/report';

export const LARGEST_BOM = 10_000;
const LINES_PER_SUBASSEMBLY = 100;
const PAGE_SIZE = 100;

/** A two-level BOM of distinct parts. */
function bomOf(lines: number, prefix: string): string {
  const rows = Array.from({ length: lines }, (_, line) => {
    const level = line % LINES_PER_SUBASSEMBLY === 0 ? 1 : 2;
    return `${level},${prefix} part ${line},${prefix}-${line},${1 + (line % 4)}`;
  });
  return ['Level,Name,MPN,Qty', ...rows].join('\n');
}

export async function imported(api: ApiClient, lines: number, prefix: string): Promise<string> {
  const job = await importBom(api, bomOf(lines, prefix), `name=${prefix}`);
  assert.equal(job.result?.rows, lines, job.error);
  return job.result.assembly_id;
}

async function flatten(api: ApiClient, id: string, lines: number): Promise<void> {
  const parts = await api.graphql(
    `{ assemblies { flatten(id: "${id}") { quantity component { cpn name } } } }`,
  );
  assert.equal(parts.length, lines - Math.ceil(lines / LINES_PER_SUBASSEMBLY));
}

/** Waits until the dispatcher has taken in what earlier imports announced, which would slow whatever is timed next. */
export function settled(stack: Stack): Promise<void> {
  return eventually(async () => assert.deepEqual(await stack.sql('select from content.outbox'), []), 300_000);
}

export async function* boms(size: Size): AsyncGenerator<string> {
  await using stack = await OwnStack.start();
  const sizes = [size.of(LARGEST_BOM / 10), size.of(LARGEST_BOM)] as const;
  const newest = new Map<number, { api: ApiClient; id: string }>();
  const importing = await interleave(size.rounds, sizes, async (lines) => {
    const { api } = await Tenant.create(stack);
    await settled(stack);
    return timed(async () => newest.set(lines, { api, id: await imported(api, lines, 'Board') }));
  });
  yield growth(`Importing a BOM of ${sizes.join(' lines, and of ')}`, importing, 'ms', { atMost: 12 });

  await settled(stack);
  const flattening = await interleave(size.rounds * 3, sizes, (lines) => {
    const { api, id } = newest.get(lines) as { api: ApiClient; id: string };
    return timed(() => flatten(api, id, lines));
  });
  yield growth('Flattening them', flattening, 'ms', { atMost: 12 });
}

interface FilledLibrary {
  api: ApiClient;
  /** A cursor half-way through it. */
  middle: string;
}

async function filled(stack: Stack, components: number): Promise<FilledLibrary> {
  const { api, libraryId } = await Tenant.create(stack);
  const lines = Math.min(components, LARGEST_BOM);
  for (let made = 0; made < components; made += lines) await imported(api, lines, `Lot${made}`);
  const [middle] = await stack.sql<{ id: string }>(
    'select id from content.components where library_id = $1 order by id offset $2 limit 1',
    [libraryId, Math.floor((components - PAGE_SIZE) / 2)],
  );
  return { api, middle: middle?.id as string };
}

async function readPage({ api, middle }: FilledLibrary): Promise<void> {
  const { connection }: Json =
    await api.graphql(`{ components { get { connection(first: ${PAGE_SIZE}, after: "${middle}") {
    edges { node { id cpn name revision status category { name } } } pageInfo { endCursor } } } } }`);
  assert.equal(connection.edges.length, PAGE_SIZE);
}

export async function* pages(size: Size): AsyncGenerator<string> {
  await using stack = await OwnStack.start();
  const [few, many] = [size.of(10_000), size.of(100_000)];
  const libraries = [await filled(stack, few), await filled(stack, many)] as const;
  await settled(stack);
  const times = await interleave(size.rounds * 33, libraries, (library) => timed(() => readPage(library)));
  const title = `A page from the middle of ${few} components, and of ${many}, just after their import`;
  yield growth(title, times, 'ms', { atMost: 2 });
}
