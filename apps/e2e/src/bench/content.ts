import assert from 'node:assert/strict';
import { type ApiClient, eventually, type Json, type Stack, Tenant } from '@countersign/testing';
import { importBom } from '../imports/steps';
import { type Comparison, interleave, timed } from './measure';

const LINES = [1000, 10_000] as const;
const COMPONENTS = [10_000, 100_000] as const;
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

async function imported(api: ApiClient, lines: number, prefix: string): Promise<string> {
  const job = await importBom(api, bomOf(lines, prefix), `name=${prefix}`);
  assert.equal(job.result?.rows, lines, job.error);
  return job.result.assembly_id;
}

async function flatten(api: ApiClient, id: string, lines: number): Promise<void> {
  const parts = await api.graphql(
    `{ assemblies { flatten(id: "${id}") { quantity component { cpn name } } } }`,
  );
  assert.equal(parts.length, lines - lines / LINES_PER_SUBASSEMBLY);
}

/** Waits until the dispatcher has taken in what earlier imports announced, which would slow whatever is timed next. */
function settled(stack: Stack): Promise<void> {
  return eventually(async () => assert.deepEqual(await stack.sql('select from content.outbox'), []), 300_000);
}

export async function* boms(stack: Stack): AsyncGenerator<Comparison> {
  const newest = new Map<number, { api: ApiClient; id: string }>();
  const importing = await interleave(3, LINES, async (lines) => {
    const { api } = await Tenant.create(stack);
    await settled(stack);
    return timed(async () => newest.set(lines, { api, id: await imported(api, lines, 'Board') }));
  });
  yield { name: 'Importing 10,000 lines against 1,000', limit: 12, ...importing };

  await settled(stack);
  const flattening = await interleave(9, LINES, (lines) => {
    const { api, id } = newest.get(lines) as { api: ApiClient; id: string };
    return timed(() => flatten(api, id, lines));
  });
  yield { name: 'Flattening 10,000 lines against 1,000', limit: 12, ...flattening };
}

interface FilledLibrary {
  api: ApiClient;
  /** A cursor half-way through it. */
  middle: string;
}

async function filled(stack: Stack, components: number): Promise<FilledLibrary> {
  const { api, libraryId } = await Tenant.create(stack);
  const [, lines] = LINES;
  for (let made = 0; made < components; made += lines) await imported(api, lines, `Lot${made}`);
  const [middle] = await stack.sql<{ id: string }>(
    'select id from content.components where library_id = $1 order by id offset $2 limit 1',
    [libraryId, components / 2],
  );
  return { api, middle: middle?.id as string };
}

async function readPage({ api, middle }: FilledLibrary): Promise<void> {
  const { connection }: Json =
    await api.graphql(`{ components { get { connection(first: ${PAGE_SIZE}, after: "${middle}") {
    edges { node { id cpn name revision status category { name } } } pageInfo { endCursor } } } } }`);
  assert.equal(connection.edges.length, PAGE_SIZE);
}

export async function* pages(stack: Stack): AsyncGenerator<Comparison> {
  const libraries = [await filled(stack, COMPONENTS[0]), await filled(stack, COMPONENTS[1])] as const;
  await settled(stack);
  const reading = await interleave(101, libraries, (library) => timed(() => readPage(library)));
  yield { name: 'A page from 100,000 components against 10,000', limit: 2, ...reading };
}
