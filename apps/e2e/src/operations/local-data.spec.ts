import { execFileSync } from 'node:child_process';
import {
  constants,
  copyFileSync,
  globSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  ApiClient,
  BARE_ENVIRONMENT,
  CLI,
  countersign,
  eventually,
  OwnStack,
  scratchDir,
  Tenant,
} from '@countersign/testing';
import { corrected } from '../compatibility/stored-data/corrections';
import { writeSample } from './sample-data';

const SLOW = 600_000;
const FIXTURES = 'apps/e2e/src/operations/fixtures';
const scratch = scratchDir();
const backup = join(scratch, 'backup.gz');
const keyIn = (dataDir) => JSON.parse(readFileSync(join(dataDir, 'installation.json'), 'utf8')).encryptionKey;
const done = (text) => ({ code: 0, output: expect.stringContaining(text) });
const refused = (text) => ({ code: 1, output: expect.stringMatching(new RegExp(`^.*${text}.*\n$`)) });

let readings;

async function expectWhole(stack, { headers, answers }, version) {
  const api = new ApiClient(stack.local.url, headers);
  const expectSameAnswers = async () => {
    for (const { request, answer } of answers)
      expect(await api.ok(...request)).toMatchObject(corrected(version, request[1], answer));
  };
  await expectSameAnswers();
  expect(await countersign(stack.dataDir, 'rebuild')).toEqual(done('dispatcher: rebuilt'));
  await expectSameAnswers();
  await api.ok('POST', '/decisions/draft', { statement: 'The log goes on' });
  expect(await countersign(stack.dataDir, 'verify')).toEqual(done('content: intact'));
}

afterAll(() => rmSync(scratch, { recursive: true }));

describe('a local stack', () => {
  let stack, firstKey, firstApiKey, laterCheckpoint;
  const run = (...args) => countersign(stack.dataDir, ...args);

  beforeAll(async () => {
    stack = await OwnStack.start({ COUNTERSIGN_MONITOR_PORT: '0' });
    [firstKey, firstApiKey] = [keyIn(stack.dataDir), stack.local.apiKey];
    readings = await writeSample(stack);
    expect(readings.answers.flatMap(({ answer }) => answer.errors ?? [])).toEqual([]);
    expect(await run('backup', backup)).toEqual(done('holds the encryption key'));

    const version = process.env.COUNTERSIGN_TEST_FIXTURE;
    if (!version) return;
    mkdirSync(FIXTURES, { recursive: true });
    copyFileSync(backup, join(FIXTURES, `${version}.gz`), constants.COPYFILE_EXCL);
    writeFileSync(join(FIXTURES, `${version}.readings`), `${JSON.stringify(readings, null, 2)}\n`);
  }, SLOW);

  afterAll(() => stack.stop(), SLOW);

  test('gives each service a monitor port of its own', async () => {
    const monitors = Object.values(stack.operator.monitors);
    expect(new Set(monitors).size).toBe(4);
    for (const url of monitors) expect((await new ApiClient(url).ok('GET', '/readyz')).status).toBe('ready');
  });

  test('keeps a backup private, and does not write over one', async () => {
    expect(statSync(backup).mode & 0o777).toBe(0o600);
    expect(await run('backup', backup)).toEqual(refused('exists'));
  });

  test('is neither restored over nor given a key that its services do not have', async () => {
    expect(await run('restore', backup)).toEqual(refused('already holds a stack'));
    expect(await run('rotate-key')).toEqual(refused('has only one key'));
  });

  test('sets a plan', async () => {
    const { id } = stack.local.organization;
    expect(await run('set-plan', id, 'pro')).toEqual(done('@local is on the pro plan.'));
  });

  test('erases a person from every table, and keeps their history', async () => {
    const tenant = await Tenant.create(stack);
    // A member is named after their role, so the name is given a mark that only the person has.
    const person = await tenant.member('Admin');
    const name = 'Erasmus Forgettable';
    await stack.sql('update identity.users set name = $1 where id = $2', [name, person.id]);
    const { id } = await person.api.ok('POST', '/decisions/draft', { statement: 'Theirs' });
    await person.api.ok('POST', '/decisions/accept', { id });
    const { memory } = await person.api.ok('POST', '/memories', {
      content: 'Why',
      related_decision_ids: [id],
    });
    expect(memory.created_by_name).toBe(name);
    await eventually(async () => expect(await stack.sql('select from content.outbox')).toEqual([]));
    await person.api.ok('POST', '/chat-history', { topic: name, messages: [] });
    expect(await run('erase-user', person.email)).toEqual(refused('--yes'));
    expect(await run('erase-user', person.email, '--yes')).toEqual(done(`Erased ${person.id}.`));

    expect((await person.api.request('GET', '/decisions')).status).toBe(401);
    expect((await tenant.api.ok('GET', `/decisions/${id}`)).statement).toBe('Theirs');
    const verified = await run('verify');
    expect(verified.code).toBe(0);
    [, laterCheckpoint] = /^content: .* checkpoint (.+)$/m.exec(verified.output);

    const after = join(scratch, 'after-erasure.gz');
    await run('backup', after, '--no-keys');
    const text = gunzipSync(readFileSync(after)).toString();
    expect(
      [person.id, name, person.email, firstKey, firstApiKey].filter((each) => text.includes(each)),
    ).toEqual([person.id]);
  });

  test('names an edited event, and exits with 7', async () => {
    expect((await run('verify', `--checkpoint=${laterCheckpoint}`)).code).toBe(0);
    const [{ stream_id: id }] = await stack.sql(
      `update content.events set actor_id = null where kind = 'change_order' and version = 2 returning stream_id`,
    );
    expect(await run('verify')).toEqual({
      code: 7,
      output: expect.stringContaining(`edited: change_order ${id}: event 2`),
    });
  });

  test(
    'comes back whole from its backup, after damaged copies were refused, and under a new key',
    async () => {
      await stack.stop({ keepData: true });
      expect(await run('verify')).toEqual(refused('No stack is running'));
      const pipe = (args, input) =>
        execFileSync(process.execPath, [CLI, ...args], {
          env: { ...BARE_ENVIRONMENT, COUNTERSIGN_DATA_DIR: stack.dataDir },
          stdio: 'pipe',
          input,
        });
      expect(gunzipSync(pipe(['backup', '-'])).toString()).toContain('Erased person');
      rmSync(stack.dataDir, { recursive: true });

      const [bytes, copy] = [readFileSync(backup), join(scratch, 'damaged.gz')];
      for (const damaged of [
        Buffer.from('text'),
        bytes.subarray(0, -4),
        gzipSync(gunzipSync(bytes).subarray(0, -3)),
      ]) {
        writeFileSync(copy, damaged);
        expect(await run('restore', copy)).toEqual(refused('nothing was restored'));
      }

      expect(pipe(['restore', '-'], bytes).toString()).toContain('Restored');
      expect(await run('rotate-key')).toEqual(done('The new key is in'));
      expect(readFileSync(join(stack.dataDir, 'installation.json'), 'utf8')).not.toContain(firstKey);

      stack = await OwnStack.start({ COUNTERSIGN_DATA_DIR: stack.dataDir });
      expect(stack.local.apiKey).toBe(firstApiKey);
      await expectWhole(stack, readings);
      expect(await run('verify', `--checkpoint=${laterCheckpoint}`)).toEqual({
        code: 7,
        output: expect.stringContaining('the database is older'),
      });
    },
    SLOW,
  );
});

for (const fixture of globSync(`${FIXTURES}/*.gz`)) {
  test(
    `the database in ${fixture} opens whole`,
    async () => {
      const dataDir = scratchDir();
      expect(await countersign(dataDir, 'restore', fixture)).toEqual(done('Restored'));
      const stack = await OwnStack.start({ COUNTERSIGN_DATA_DIR: dataDir });
      try {
        await expectWhole(
          stack,
          JSON.parse(readFileSync(fixture.replace(/gz$/, 'readings'), 'utf8')),
          basename(fixture, '.gz'),
        );
      } finally {
        await stack.stop();
      }
    },
    SLOW,
  );
}
