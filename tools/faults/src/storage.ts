import { CHANGES_STREAM, INGEST_STREAM, rebuildReadModels, SERVICES } from '@countersign/contracts';
import type { Stack } from '@countersign/testing';
import type { History } from './history';
import type { Testbed } from './testbed';

const QUEUES = [
  ...SERVICES.map((service) => `${service}.outbox`),
  ...['held_events', 'queue', 'leases'].map((table) => `dispatcher.${table}`),
];

/** Those that the writers fill. `streams` has the present state of every aggregate. */
const READ_MODELS = [
  ...SERVICES.map((service) => `${service}.streams`),
  ...['organizations', 'libraries', 'members', 'roles', 'api_keys'].map((table) => `identity.${table}`),
  ...['components', 'change_orders', 'library_rules'].map((table) => `content.${table}`),
  'dispatcher.webhooks',
];

async function ofEach<T>(stack: Stack, tables: string[], value: string): Promise<Record<string, T>> {
  const columns = tables.map((table) => `(select ${value} from ${table} as each) as "${table}"`);
  const [row] = await stack.sql<Record<string, T>>(`select ${columns.join(', ')}`);
  return row as Record<string, T>;
}

export async function storedChanges(stack: Stack): Promise<History['stored']> {
  const rows = await stack.sql<{ id: string; changes: number }>(`
    select id, count(distinct change_id)::int as changes from (
      select request_id as id, change_id::text from identity.events
      union all select request_id, change_id::text from content.events
      union all select change_id, change_id from dispatcher.published_events
    ) as stored group by id`);
  return new Map(rows.map(({ id, changes }) => [id, changes]));
}

/** The streams are read first, since work moves from them to the dispatcher's tables. */
export async function backlogOf({ stack, brokers }: Testbed): Promise<History['backlog']> {
  const backlog: History['backlog'] = {};
  for (const stream of [CHANGES_STREAM, INGEST_STREAM])
    backlog[stream] = (await brokers.info(stream)).state.messages;
  return { ...backlog, ...(await ofEach<number>(stack, QUEUES, 'count(*)::int')) };
}

export async function liveAndRebuilt(stack: Stack): Promise<History['readModels']> {
  const digests = (): Promise<Record<string, string>> =>
    ofEach(stack, READ_MODELS, `md5(string_agg(md5(each::text), '' order by md5(each::text)))`);
  const live = await digests();
  for (const service of SERVICES) await stack.asOperator(rebuildReadModels(service), {});
  return { live, rebuilt: await digests() };
}
