import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, OwnStack, scratchDir, sharedStack, Tenant } from '@countersign/testing';
import { Publisher } from '../../webhooks/steps';
import { releaseToFreeze } from '../releases';
import { emptyTables, missingEventTypes } from './coverage';
import { backlogsOf } from './jetstream';
import { Questions } from './readings';
import { deliveryOf, sampleReceiver } from './receiver';
import { answerByName, ONLY_IN_STREAM, Outage } from './sample/outage';
import { writeRecords } from './sample/records';
import { writeWebhooks } from './sample/webhooks';

const SLOW = 900_000;
/** Long enough that an event is still held when the dispatcher is stopped. */
const WINDOW_MS = 30_000;
/** Every service has the shared tables, and a notice is deleted as soon as it is sent. */
const MAY_BE_EMPTY = /\.(idempotency_keys|unsent_notices)$|^(identity|dispatcher)\.outbox$/;

const release = releaseToFreeze();

test(
  'the sample’s records can be written and read',
  async () => {
    const questions = new Questions();
    await writeRecords(sharedStack(), questions);
    expect((await questions.askAll(sharedStack().local.url)).length).toBeGreaterThan(100);
  },
  SLOW,
);

async function writeSample(stack, receiver, publisher, scratch) {
  const questions = new Questions();
  const openReview = await writeRecords(stack, questions);
  const tenant = await Tenant.create(stack);
  await writeWebhooks(tenant, publisher, questions);
  await eventually(async () => expect((await emptyTables(stack)).join()).not.toContain('checkpoints'));

  const importLibrary = await tenant.library('importing');
  const outage = new Outage(stack, tenant, publisher, questions);
  await outage.leaveDeliveriesOwed(receiver);
  const backlogs = await outage.stopDispatcher();
  await outage.interruptImport(importLibrary);
  const streams = await outage.copyData(join(scratch, 'backup.gz'));
  expect(await missingEventTypes(stack)).toEqual([]);
  expect((await emptyTables(stack)).filter((table) => !MAY_BE_EMPTY.test(table))).toEqual([]);

  // What this version goes on to send is what any later one owes.
  receiver.requests.length = 0;
  receiver.respond = () => 200;
  outage.end();
  await eventually(async () => {
    expect((await backlogsOf(stack)).filter(({ messages }) => messages > 0)).toEqual([]);
    expect((await tenant.api.ok('GET', '/v1/events?outcome=held')).events).toEqual([]);
    expect(
      (await tenant.api.with({ 'x-library': importLibrary }).ok('GET', '/imports')).imports,
    ).toMatchObject([{ status: 'done' }]);
    for (const hook of outage.hooks)
      expect((await hook.deliveries()).filter(({ status }) => status !== 'DELIVERED')).toEqual([]);
  }, SLOW / 2);
  const owed = receiver.requests
    .map(deliveryOf)
    .map((delivery) => ({ ...delivery, isOnlyInStream: delivery.body.includes(ONLY_IN_STREAM) }));

  const readings = await questions.askAll(stack.local.url);
  const webhooks = { headers: tenant.api.headers, paths: outage.hooks.map(({ path }) => path) };
  const lines = (items) => items.map((item) => `${JSON.stringify(item)}\n`).join('');
  release.write('backup.gz', readFileSync(join(scratch, 'backup.gz')));
  release.write('jetstream.zip', streams);
  release.write('readings.jsonl', lines(readings));
  release.write('unfinished.json', `${JSON.stringify({ openReview, backlogs, webhooks, owed }, null, 2)}\n`);
}

if (release)
  test(
    `freezes what ${release} stores`,
    async () => {
      const receiver = await sampleReceiver(answerByName);
      const stack = await OwnStack.start({ COUNTERSIGN_INGEST_WINDOW_MS: String(WINDOW_MS) });
      const [publisher, scratch] = [await Publisher.connect(stack), scratchDir()];
      try {
        await writeSample(stack, receiver, publisher, scratch);
      } finally {
        stack.supervisor.kill('SIGCONT');
        await publisher.connection.close();
        await stack.stop();
        await receiver.close();
        rmSync(scratch, { recursive: true });
      }
    },
    SLOW,
  );
