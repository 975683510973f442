import { healthAfter } from './health';

const HOUR = 3_600_000;
const endpoint = { url: 'https://receiver.test', format: 'standard', autoDisable: true };
const HEALTHY = {
  failingSince: null,
  failingUntil: null,
  pausedUntil: null,
  throttledUntil: null,
  verdict: null,
};

const answer = (hour, responseCode, more = {}) => ({
  hour,
  endpoint,
  attempt: {
    url: endpoint.url,
    responseCode,
    responseTimeMs: 10,
    failure: responseCode === 200 ? null : 'status',
  },
  retryInSeconds: null,
  probeInMs: null,
  throttledForMs: 0,
  ...more,
});
const failures = (from, to, every, more) =>
  Array.from({ length: Math.floor((to - from) / every) + 1 }, (_, index) =>
    answer(from + index * every, 503, more),
  );
const after = (...answers) =>
  answers.flat().reduce((health, each) => healthAfter(health, each, each.hour * HOUR, 48 * HOUR), HEALTHY);

test('attempts that keep failing for 48 hours disable a webhook, if it allows that', () => {
  expect(after(failures(0, 48, 4))).toMatchObject({ failingSince: 0, verdict: null });
  expect(after(failures(0, 52, 4)).verdict).toBe('failing');
  expect(after(failures(0, 52, 4, { endpoint: { ...endpoint, autoDisable: false } })).verdict).toBe(null);
});

test.each([
  ['one failure, two quiet days, and another', [answer(0, 500), answer(49, 503)]],
  ['a day of retries, a quiet day, and one more failure', [...failures(0, 24, 2), answer(49, 503)]],
  ['one failure each day', failures(1, 49, 24)],
])('silence is not failure: %s', (_, answers) => {
  expect(after(answers)).toMatchObject({ failingSince: 49 * HOUR, verdict: null });
});

test('the wait for a planned retry is no silence', () => {
  expect(after(failures(0, 60, 12, { retryInSeconds: 12 * 3600 })).verdict).toBe('failing');
});

test('a success ends the run of failures', () => {
  expect(after(failures(0, 40, 4), answer(41, 200))).toEqual(HEALTHY);
  expect(after(failures(0, 40, 4), answer(41, 200), failures(42, 60, 2)).verdict).toBe(null);
});

test('a 410 disables at once, unless it came from a former URL', () => {
  expect(after(answer(0, 410)).verdict).toBe('gone');
  expect(after(answer(0, 410, { endpoint: { ...endpoint, url: 'https://new.test' } }))).toEqual(HEALTHY);
});
