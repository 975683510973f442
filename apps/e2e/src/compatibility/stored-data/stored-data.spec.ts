import { ApiClient, countersign, eventually, OwnStack, scratchDir } from '@countersign/testing';
import { Webhook } from 'standardwebhooks';
import { act } from '../../hardware/steps';
import { releases } from '../releases';
import { corrected, isRestated } from './corrections';
import { backlogsOf, unpackStorage } from './jetstream';
import { ask } from './readings';
import { deliveryOf, sampleReceiver, SIGNING_SECRET } from './receiver';

const SLOW = 600_000;
/** Leases and acknowledgements that the release left have to lapse first. */
const RECOVERY_MS = 180_000;
/** The most that the setting takes. With the default, the sample's deliveries would be deleted after a month. */
const RETENTION_DAYS = '3650';

const done = (text) => ({ code: 0, output: expect.stringContaining(text) });
const distinct = (deliveries) =>
  [...new Set(deliveries.map(({ path, id, body }) => `${path} ${id} ${body}`))].sort();

describe.each(releases().map((release) => [release.version, release]))(
  'what %s stored',
  (version, release) => {
    const { openReview, backlogs, webhooks, owed } = JSON.parse(release.read('unfinished.json'));
    const readings = release
      .read('readings.jsonl')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line))
      .filter((reading) => !isRestated(version, reading));
    let stack, receiver;

    async function open({ withStreams }) {
      const dataDir = scratchDir();
      expect(await countersign(dataDir, 'restore', release.pathOf('backup.gz'))).toEqual(done('Restored'));
      if (withStreams) unpackStorage(release.pathOf('jetstream.zip'), dataDir);
      receiver = await sampleReceiver();
      stack = await OwnStack.start({
        COUNTERSIGN_DATA_DIR: dataDir,
        COUNTERSIGN_WEBHOOK_RETENTION_DAYS: RETENTION_DAYS,
      });
    }

    async function close() {
      await stack?.stop();
      await receiver?.close();
      stack = receiver = undefined;
    }

    async function expectDelivered(wanted) {
      const api = new ApiClient(stack.local.url, webhooks.headers);
      await eventually(async () => {
        expect(distinct(receiver.requests.map(deliveryOf))).toEqual(distinct(wanted));
        const logs = await Promise.all(webhooks.paths.map((path) => api.ok('GET', `${path}/deliveries`)));
        const statuses = logs.flatMap(({ deliveries }) => deliveries.map(({ status }) => status));
        expect(statuses).toEqual(wanted.map(() => 'DELIVERED'));
      }, RECOVERY_MS);
    }

    async function expectSameAnswers() {
      const differences = [];
      for (const reading of readings.filter(({ until }) => !until || Date.parse(until) > Date.now() + SLOW)) {
        const { name, status, body } = reading;
        const wanted = { status, body: corrected(version, name, body) };
        const check = async () => expect(await ask(stack.local.url, reading)).toMatchObject(wanted);
        // An import that the release left unfinished has to end first.
        const checking = name.startsWith('GET /imports/') ? eventually(check, RECOVERY_MS) : check();
        await checking.catch(({ message }) => differences.push(`${name}\n${message}`));
      }
      if (differences.length > 0) throw new Error(differences.join('\n\n'));
    }

    const expectIntact = async () =>
      expect(await countersign(stack.dataDir, 'verify')).toEqual(done('content: intact'));

    describe('with its streams and consumers', () => {
      beforeAll(() => open({ withStreams: true }), SLOW);
      afterAll(close, SLOW);

      test('is delivered with the same ids and bytes', () => expectDelivered(owed), SLOW);

      test('is signed with the stored secret', () => {
        const verifier = new Webhook(Buffer.from(SIGNING_SECRET).toString('base64'));
        expect(receiver.requests).not.toEqual([]);
        for (const { bytes, headers, body } of receiver.requests)
          expect(verifier.verify(bytes, headers)).toEqual(body);
      });

      test('keeps each subject’s order at an ordered endpoint', () => {
        const bySubject = (deliveries) => {
          const ordered = deliveries.filter(({ path }) => path === '/failing-in-order');
          const groups = Object.groupBy(
            ordered,
            ({ body }) => JSON.parse(body).data.id ?? JSON.parse(body).data.componentId,
          );
          return Object.entries(groups)
            .map(([subject, group]) => [subject, ...new Set(group.map(({ id }) => id))])
            .sort();
        };
        expect(bySubject(receiver.requests.map(deliveryOf))).toEqual(bySubject(owed));
      });

      test('leaves no message in those streams', () =>
        eventually(async () => {
          const isOld = ({ stream }) => backlogs.some((old) => old.stream === stream);
          expect(
            (await backlogsOf(stack)).filter((backlog) => isOld(backlog) && backlog.messages > 0),
          ).toEqual([]);
        }));

      test('gives the same answers', expectSameAnswers, SLOW);

      test('verifies', expectIntact);

      test(
        'gives the same answers after a rebuild, which sends nothing again',
        async () => {
          const sent = receiver.requests.length;
          expect(await countersign(stack.dataDir, 'rebuild')).toEqual(done('dispatcher: rebuilt'));
          await expectSameAnswers();
          expect(receiver.requests).toHaveLength(sent);
        },
        SLOW,
      );

      test('lets the open review be finished, and verifies afterwards', async () => {
        const api = new ApiClient(stack.local.url, openReview.headers);
        const order = { id: openReview.orderId };
        expect(await api.graphql(act('approve', order))).toMatchObject({ resolution: 'approved' });
        expect(await api.graphql(act('release', order))).toMatchObject({ status: 'closed' });
        await expectIntact();
      });
    });

    describe('on empty NATS storage', () => {
      beforeAll(() => open({ withStreams: false }), SLOW);
      afterAll(close, SLOW);

      test(
        'is delivered from the outbox and the queue',
        () => expectDelivered(owed.filter(({ isOnlyInStream }) => !isOnlyInStream)),
        SLOW,
      );
    });
  },
);
