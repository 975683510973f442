import assert from 'node:assert/strict';
import { type ApiClient, OwnStack, type Stack, Tenant } from '@countersign/testing';
import { request } from 'undici';
import { delayRow } from './delivery/suites/latency';
import { delaysOf, startReceiver } from './delivery/rounds';
import { SECRET } from './delivery/workload';
import { flushingStack } from './harness/flushing-stack';
import { atPace, inParallel, interleave, median, now, type Size, timed } from './harness/measure';
import type { PlainRouteMethods } from './plain-route.child';
import { startRemote } from './harness/remote';
import { growth, row, spread, verdict } from './harness/report';
import { cpuOf, machineCpu } from './harness/usage';

const CLIENTS = 32;
const COMMANDS = 3000;
const PLAIN_WRITES = 30_000;
const PACED = { commands: 500, perSecond: 50 };
const SAMPLES_PER_ROUND = 100;

const RENAME = `mutation ($id: ID!, $name: String!) {
  components { update(id: $id, input: { name: $name }) { id version } } }`;

/** Through undici itself, since `fetch` would cost the machine more than the plain route does. */
async function rename({ url, headers }: Pick<ApiClient, 'url' | 'headers'>, id: string): Promise<void> {
  const { body } = await request(`${url}/graphql`, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify({ query: RENAME, variables: { id, name: String(now()) } }),
  });
  const { data, errors } = (await body.json()) as { data?: object; errors?: object };
  assert(data && !errors, JSON.stringify(errors));
}

const newComponent = async (api: ApiClient): Promise<string> =>
  (await api.graphql('mutation { components { create(input: { name: "Bracket" }) { id } } }')).id;

/** They are written straight to the read model, since each invitation would hash a password. */
async function organizationWith(stack: Stack, memberCount: number): Promise<ApiClient> {
  const tenant = await Tenant.create(stack);
  await stack.sql(
    `with joined as (
       insert into identity.members
       select gen_random_uuid(), $1, gen_random_uuid(), $2, null, now(), true from generate_series(2, $4) returning user_id
     ), overridden as (
       insert into identity.library_roles select gen_random_uuid(), $1, $3, user_id, $2 from joined where random() < 0.2
     )
     insert into identity.credentials (id, kind, hash, user_id, organization_id, via_saml)
     select gen_random_uuid(), 'sign_in', md5(user_id::text), user_id, $1, false from joined`,
    [tenant.id, await tenant.roleId('Editor'), tenant.libraryId, memberCount],
  );
  await stack.sql('analyze');
  await tenant.api.ok('POST', '/decisions/draft', {
    statement: 'Use metric fasteners',
    rationale: 'One kit',
  });
  return (await tenant.member('Member')).api;
}

export async function* members(size: Size): AsyncGenerator<string> {
  await using small = await OwnStack.start();
  await using large = await OwnStack.start();
  const [few, many] = [size.of(1000), size.of(100_000)];
  const readers = [await organizationWith(small, few), await organizationWith(large, many)] as const;
  const times = await interleave(size.rounds * SAMPLES_PER_ROUND, readers, (api) =>
    timed(async () => assert.equal((await api.ok('GET', '/decisions')).total, 1)),
  );
  yield growth(`An authenticated read among ${few} members, and ${many}`, times, 'ms', { atMost: 1.2 });
}

export async function* longStream(size: Size): AsyncGenerator<string> {
  await using stack = await OwnStack.start();
  const { api } = await Tenant.create(stack);
  async function componentWith(events: number): Promise<string> {
    const id = await newComponent(api);
    await inParallel(events - 1, 2, () => rename(api, id));
    return id;
  }
  const long = await componentWith(size.of(10_000));
  // Each command lengthens its stream, so each round has a short one of its own.
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < size.rounds; round++) {
    const pair = [await componentWith(size.of(100)), long] as const;
    const samples = await interleave(20, pair, (id) => timed(() => rename(api, id)));
    times.forEach((all, index) => all.push(...(samples[index] ?? [])));
  }
  yield growth(`A command on a stream of ${size.of(100)} events, and of ${size.of(10_000)}`, times, 'ms', {
    atMost: 2,
  });
}

/** Each client renames a component of its own, and one webhook hears of every change. */
export async function* commands(size: Size): AsyncGenerator<string> {
  await using stack = await flushingStack();
  await using receiver = await startReceiver();
  await using plain = await startRemote<PlainRouteMethods>('plain-route');
  const plainApi = { url: await plain.serve(stack.operator.databaseUrl), headers: {} };
  const { api } = await Tenant.create(stack);
  const ids = await Promise.all(Array.from({ length: CLIENTS }, () => newComponent(api)));
  const hook = { url: await receiver.url(), format: 'standard', signing_secret: SECRET };
  await api.ok('POST', '/v1/webhooks', { ...hook, events: ['components.updated'] });

  const parts = Object.entries(stack.local.pids) as [string, number][];
  const readCpu = (): number[] => [machineCpu(), ...parts.map(([, pid]) => cpuOf(pid))];
  const [ours, theirs] = await interleave(size.rounds, [api, plainApi], async (target) => {
    const count = size.of(target === api ? COMMANDS : PLAIN_WRITES);
    await receiver.beginRound('Countersign');
    const before = readCpu();
    const took = await timed(() =>
      inParallel(count, CLIENTS, (_, client) => rename(target, ids[client] as string)),
    );
    if (target === api) await receiver.arrivals(count);
    return {
      rate: (count * 1000) / took,
      cpu: readCpu().map((cpu, part) => (cpu - (before[part] ?? 0)) / count),
    };
  });
  const ratesOf = (rounds: typeof ours): number[] => rounds.map(({ rate }) => rate);
  const cpuIn = (rounds: typeof ours, part: number): number =>
    Math.round(median(rounds.map(({ cpu }) => cpu[part] ?? NaN)));
  const shares = parts.map(([name], index) => `${name} ${cpuIn(ours, index + 1)}`).join(', ');
  yield `Commands through the gateway, from ${CLIENTS} clients`;
  yield row('Countersign', spread(ratesOf(ours), 'a second'), `${cpuIn(ours, 0)} µs of CPU each: ${shares}`);
  yield row(
    'Fastify with one insert',
    spread(ratesOf(theirs), 'a second'),
    `${cpuIn(theirs, 0)} µs of CPU each`,
  );
  yield verdict('Against the plain route', ratesOf(ours), ratesOf(theirs), { atLeast: 0.3 });

  const [delays] = await interleave(size.rounds, [size.of(PACED.commands)], async (count) => {
    await receiver.beginRound('Countersign', { isTimed: true });
    await atPace(count, PACED.perSecond, (index) => rename(api, ids[index % CLIENTS] as string));
    return delaysOf(await receiver.arrivals(count));
  });
  yield delayRow(`To arrival, at ${PACED.perSecond} a second`, delays);
}
