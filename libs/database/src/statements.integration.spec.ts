import { log } from '@countersign/service';
import { startServers } from '@countersign/testing';
import fc from 'fast-check';
import { column, isAmong, isOutage, openDatabase, sql } from './index';

let servers, database, db;

beforeAll(async () => {
  log.level = 'silent';
  servers = await startServers();
  database = await openDatabase({
    url: servers.databaseUrl,
    schema: 'content',
    entities: [],
    migrations: [],
  });
  ({ db } = database);
});

afterAll(async () => {
  await database.close();
  await servers.stop();
});

describe('a column', () => {
  const years = { min: new Date('1000-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true };

  test.each(
    Object.entries({
      boolean: fc.boolean(),
      bytea: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      bigint: fc.maxSafeInteger(),
      int: fc.integer(),
      text: fc.string({ unit: fc.constantFrom(...'"\\{},N aé€😀') }),
      float: fc.double({ noNaN: true }),
      timestamptz: fc.date(years).map((date) => date.toISOString()),
      uuid: fc.uuid(),
    }),
  )('of %s arrives as it was, with its nulls', (type, values) =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.option(values), fc.nat(2))), async (runs) => {
        const sent = runs.flatMap(([value, repeats]) => Array(repeats + 1).fill(value));
        const rows = await db.rows(sql`select unnest(${column(sent, type, (value) => value)}) as value`);
        expect(rows.map(({ value }) => value)).toEqual(sent);
      }),
      { seed: 1, numRuns: 30 },
    ),
  );

  test.each(['', 'x'.repeat(36), 'é'.repeat(36), `${crypto.randomUUID()}0`])(
    'refuses "%s" as a UUID',
    (text) => {
      expect(() => column([text], 'uuid', (value) => value)).toThrow('is not a UUID');
    },
  );
});

test('`isAmong` matches any number of ids', async () => {
  const ids = [crypto.randomUUID(), crypto.randomUUID(), crypto.randomUUID()].sort();
  for (const count of [0, 1, 2]) {
    const wanted = ids.slice(0, count);
    const rows = await db.rows(sql`select id from unnest(${ids}::uuid[]) as id where id ${isAmong(wanted)}`);
    expect(rows.map(({ id }) => id)).toEqual(wanted);
  }
});

describe('a repeated statement', () => {
  const timesPrepared = async (statement) =>
    db.transaction(async (one) => {
      for (let run = 0; run < 3; run++) await one.run(statement);
      return (await one.rows(sql`select from pg_prepared_statements where statement like 'select -- mark%'`))
        .length;
    });

  test('is prepared, unless its values are large', async () => {
    expect(await timesPrepared(sql`select -- mark\n ${'x'.repeat(10_000)}::text as large`)).toBe(0);
    expect(await timesPrepared(sql`select -- mark\n ${'x'}::text as small`)).toBe(1);
  });

  test('counts as an outage once after a migration changes its columns, and then works again', async () => {
    await db.run(sql`create table growing as select 1 as id`);
    const read = () => db.rows(sql`select * from growing where id = ${1}`);
    for (let run = 0; run < 3; run++) await read();
    await db.run(sql`alter table growing add column added text`);
    expect(await read().catch(isOutage)).toBe(true);
    for (let run = 0; run < 3; run++) expect(await read()).toEqual([{ id: 1, added: null }]);
  });
});
