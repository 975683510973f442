import { log } from '@countersign/service';
import { Random } from '@countersign/testing';
import { MAX_IN_FLIGHT } from './fair-share';
import { Simulation } from './simulation/simulation';

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const NEVER = { afterMs: Infinity };

log.level = 'silent';

/** Checks a property under several seeds, each with one to three replicas unless it says how many. */
function property(name, check, { seeds = 5, replicas } = {}) {
  test.each(Array.from({ length: seeds }, (_, seed) => seed))(`${name} (seed %i)`, (seed) => {
    const random = new Random(`${name} ${seed}`);
    const between = (least, most) => least + random.below(most - least + 1);
    const world = new Simulation(() => random.below(1000) / 1000, replicas ?? between(1, 3));
    return check(world, { random, between });
  });
}

const events = (count, subject = 'any') => Array(count).fill(subject);
const statusesOf = (deliveries) => [...new Set(deliveries.map(({ status }) => status))];
const peakOf = (requests) => requests.reduce((most, { inFlight }) => Math.max(most, inFlight), 0);

/** The most requests that began within any stretch of this length. */
function busiest(requests, milliseconds) {
  const times = requests.map(({ at }) => at).sort((a, b) => a - b);
  return Math.max(
    ...times.map((start, index) => times.findLastIndex((at) => at < start + milliseconds) - index + 1),
  );
}

describe('nothing waits for ever', () => {
  property(
    'whatever the settings, the answers, the crashes and the outages of the store',
    async (world, { random, between }) => {
      const answers = [
        {},
        {},
        {},
        { code: 500 },
        { code: 503 },
        { code: 400 },
        { code: 429, retryAfter: 2 },
        { code: 429 },
        NEVER,
      ];
      if (random.percent(30)) world.organization('one').planRate = between(5, 50);
      const hooks = Array.from({ length: between(1, 6) }, () =>
        world.hook(
          {
            organizationId: random.pick(['one', 'two']),
            ordered: random.percent(30),
            rateLimit: random.percent(30) ? between(2, 30) : null,
            maxConcurrency: random.percent(30) ? between(1, 5) : null,
            timeoutSeconds: 5,
          },
          () => ({ afterMs: between(1, 400), ...random.pick(answers) }),
        ),
      );
      const deliveries = [];
      for (let step = 0; step < 20; step++) {
        deliveries.push(...world.publish(random.pick(hooks), events(between(1, 12), random.pick('abc'))));
        if (random.percent(15)) world.crash();
        world.store.isDown = random.percent(15);
        await world.clock.run(between(0, world.store.isDown ? 15 * SECOND : SECOND));
        world.store.isDown = false;
      }

      expect(await world.drain(2 * HOUR)).toBe(true);
      const accepted = new Set(
        hooks.flatMap(({ requests }) =>
          requests.filter(({ code }) => code === 200).map(({ event }) => event),
        ),
      );
      for (const { status, event, retriesSpent } of deliveries)
        expect(status === 'DELIVERED' ? accepted.has(event) : retriesSpent === 3).toBe(true);
    },
    { seeds: 25 },
  );

  property('without a fault, a healthy endpoint gets each delivery once', async (world, { between }) => {
    const hook = world.hook({}, () => ({ afterMs: between(1, 3000) }));
    const deliveries = Array.from({ length: 4 }, () => world.publish(hook, events(between(1, 600)))).flat();
    await world.drain(HOUR);
    expect([statusesOf(deliveries), hook.requests.length]).toEqual([['DELIVERED'], deliveries.length]);
  });

  test('a replica that stops hands over at once what it has not started', async () => {
    const world = new Simulation(() => 0, 2);
    const hook = world.hook({}, () => ({ afterMs: 100 }));
    world.publish(hook, events(200));
    const stopping = world.replicas[0].stop();
    expect(await world.drain(4 * SECOND)).toBe(true);
    await Promise.all([stopping, world.clock.run(SECOND)]);
    expect(hook.requests).toHaveLength(200);
  });
});

describe('fairness', () => {
  property(
    'an organization whose endpoints all hang leaves another its connections',
    async (world, { between }) => {
      for (let count = between(600, 900); count > 0; count--)
        world.publish(
          world.hook({}, () => NEVER),
          events(8),
        );
      const quiet = world.hook({ organizationId: 'quiet' });
      await world.clock.run(between(0, 20));
      const publishedAt = world.clock.now();
      world.publish(quiet, events(1));
      await world.clock.run(100);
      expect(quiet.requests[0].at - publishedAt).toBeLessThan(0.1);
      expect(world.replicas[0].inFlight).toBeLessThanOrEqual(MAX_IN_FLIGHT / 2);
    },
    { seeds: 2, replicas: 1 },
  );

  property(
    'endpoints share their organization’s rate, however unequal their backlogs',
    async (world, { between }) => {
      world.organization('one').planRate = 10;
      const hooks = Array.from({ length: between(2, 5) }, () => world.hook());
      hooks.forEach((hook, index) => world.publish(hook, events(index === 0 ? 500 : 60)));
      await world.clock.run(10 * SECOND);
      for (const { requests } of hooks) expect(requests.length).toBeGreaterThan(100 / hooks.length / 2);
    },
  );
});

describe('order', () => {
  property(
    'a subject’s next event goes only after the one before it has ended, through retries',
    async (world, { random, between }) => {
      const hook = world.hook({ ordered: true, maxRetries: 10 }, () => ({
        afterMs: between(1, 200),
        code: random.pick([200, 200, 200, 500, 429]),
      }));
      for (let step = 0; step < 30; step++) {
        world.publish(hook, [random.pick('abcd'), random.pick('abcd')]);
        await world.clock.run(between(0, 300));
      }
      expect(await world.drain(HOUR)).toBe(true);

      for (const requests of Map.groupBy(hook.requests, ({ event }) => event.subjectId).values()) {
        for (const [index, next] of requests.slice(1).entries()) {
          const { event, code, endedAt } = requests[index];
          expect(next.at).toBeGreaterThan(endedAt);
          expect(Math.sign(next.event.position - event.position)).toBe(code === 200 ? 1 : 0);
        }
      }
    },
  );
});

describe('limits that replicas share', () => {
  property('a rate is kept, and used', async (world, { between }) => {
    const rateLimit = between(1, 60);
    const hook = world.hook({ rateLimit }, () => ({ afterMs: between(1, 50) }));
    for (let part = 0; part < 5; part++) world.publish(hook, events(2 * rateLimit));
    expect(await world.drain(12 * SECOND)).toBe(true);
    expect(busiest(hook.requests, SECOND)).toBeLessThanOrEqual(rateLimit * 1.1 + 1);
  });

  property('max_concurrency is kept, and reached', async (world, { between }) => {
    const maxConcurrency = between(1, 40);
    const hook = world.hook({ maxConcurrency }, () => ({ afterMs: between(80, 120) }));
    for (let part = 0; part < 5; part++) world.publish(hook, events(5 * maxConcurrency));
    expect(await world.drain(6 * SECOND)).toBe(true);
    expect(peakOf(hook.requests)).toBe(maxConcurrency);
  });
});

describe('concurrency', () => {
  const alone = { seeds: 3, replicas: 1 };

  property(
    'it grows to 256 while latency holds, however uneven that is',
    async (world, { between }) => {
      const hook = world.hook({}, () => ({ afterMs: between(20, 300) }));
      world.publish(hook, events(4000));
      expect(await world.drain(5 * SECOND)).toBe(true);
      expect(peakOf(hook.requests)).toBe(256);
    },
    alone,
  );

  property(
    'it stays near what a receiver can do that queues the rest',
    async (world, { between }) => {
      const workers = between(5, 20);
      const hook = world.hook({}, ({ inFlight }) => ({ afterMs: 100 * Math.max(1, inFlight / workers) }));
      world.publish(hook, events(workers * 200));
      expect(await world.drain(22 * SECOND)).toBe(true);
      expect(peakOf(hook.requests.slice(-workers * 100))).toBeLessThan(workers * 3.5);
    },
    alone,
  );

  property(
    'it shrinks when a receiver sheds load with errors',
    async (world, { between }) => {
      const capacity = between(15, 40);
      const hook = world.hook({}, ({ inFlight }) =>
        inFlight > capacity ? { code: 503, afterMs: 2 } : { afterMs: between(80, 120) },
      );
      const deliveries = world.publish(hook, events(3000));
      await world.drain(MINUTE);
      expect(statusesOf(deliveries)).toEqual(['DELIVERED']);
      expect(hook.requests.length).toBeLessThan(3000 * 1.15);
    },
    alone,
  );

  property(
    'it is not kept low by errors or by a slowness that load does not cause',
    async (world, { random }) => {
      const hook = world.hook({ maxRetries: 0 }, ({ at }) => ({
        afterMs: at < SECOND ? 50 : 250,
        code: random.percent(15) ? 500 : 200,
      }));
      world.publish(hook, events(6000));
      expect(await world.drain(45 * SECOND)).toBe(true);
      expect(peakOf(hook.requests.slice(-2000))).toBeGreaterThan(64);
    },
    alone,
  );
});

describe('the breaker', () => {
  property(
    'an outage is probed sparingly, spends few retries, and ends within five minutes of the receiver’s return',
    async (world, { random, between }) => {
      const [downMs, failure] = [between(1, 15) * MINUTE, random.pick([{ code: 503 }, { code: 502 }, NEVER])];
      const hook = world.hook({ timeoutSeconds: 5 }, ({ at }) => (at < downMs ? failure : {}));
      const deliveries = world.publish(hook, events(100));
      await world.clock.run(downMs);
      expect(hook.requests.length).toBeLessThan(world.replicas.length * 60);
      expect(await world.drain(5 * MINUTE + 20 * SECOND)).toBe(true);
      expect(statusesOf(deliveries)).toEqual(['DELIVERED']);
    },
  );

  property(
    'bad events do not block a good one, whenever it comes',
    async (world, { random, between }) => {
      const failure = random.pick([{ code: 500 }, { code: 500 }, { code: 503 }, NEVER]);
      const hook = world.hook({ timeoutSeconds: 5 }, ({ event }) =>
        event.subjectId === 'bad' ? failure : {},
      );
      world.publish(hook, events(failure.code === 500 ? between(7, 120) : 7, 'bad'));
      await world.clock.run(between(0, 8) * random.pick([SECOND, MINUTE]));
      const [good] = world.publish(hook, ['good']);
      await world.clock.run(11 * SECOND);
      expect(good.status).toBe('DELIVERED');
    },
    { seeds: 12 },
  );

  property('a few events that get a 500 use up their retries on schedule', async (world, { between }) => {
    const hook = world.hook({}, () => ({ code: 500 }));
    const bad = world.publish(hook, events(between(7, 19)));
    await world.drain(10 * SECOND);
    expect([statusesOf(bad), hook.requests.length]).toEqual([['FAILED'], bad.length * 4]);
  });

  test('where nothing shows that the events are to blame, their failures are excused for a day and no longer', async () => {
    const world = new Simulation(() => 0);
    const bad = world.publish(
      world.hook({}, () => ({ code: 503 })),
      events(7),
    );
    await world.clock.run(20 * MINUTE);
    expect(statusesOf(bad)).toEqual(['RETRYING']);

    for (const delivery of bad) delivery.excusedSince -= 24 * HOUR;
    await world.drain(2 * HOUR);
    expect(statusesOf(bad)).toEqual(['FAILED']);
  });
});

describe('a receiver that asks for patience', () => {
  property('gets everything in the end, without a retry being spent', async (world, { random, between }) => {
    const [perSecond, refusal] = [
      between(1, 5),
      random.pick([{ code: 429, retryAfter: 1 }, { code: 429 }, { code: 503, retryAfter: 1 }]),
    ];
    const taken = new Map();
    const hook = world.hook({ maxRetries: 0 }, ({ at }) => {
      const second = Math.floor(at / SECOND);
      taken.set(second, (taken.get(second) ?? 0) + 1);
      return taken.get(second) > perSecond ? refusal : {};
    });
    const deliveries = world.publish(hook, events(perSecond * 20));
    await world.drain(30 * SECOND);
    expect(statusesOf(deliveries)).toEqual(['DELIVERED']);
    expect(hook.requests.length).toBeLessThan(deliveries.length + 25 * 3 * world.replicas.length);
  });

  property('is left alone by every replica for as long as it asks', async (world, { between }) => {
    const retryAfter = between(10, 600);
    const hook = world.hook({}, ({ at }) => (at === 0 ? { code: 429, retryAfter } : {}));
    world.publish(hook, events(1));
    await world.clock.run(2 * SECOND);
    for (let count = 0; count < 10; count++) world.publish(hook, events(1));
    expect(await world.drain(retryAfter * SECOND)).toBe(true);
    expect(hook.requests[1].at).toBeGreaterThanOrEqual(retryAfter * SECOND);
  });
});
