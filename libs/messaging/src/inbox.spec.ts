import { BATCH_SIZE } from './batch';
import { Inbox } from './inbox';

function inboxWith(counts) {
  const inbox = new Inbox();
  for (const [group, count] of Object.entries(counts))
    for (let seq = 0; seq < count; seq++) inbox.add(group, { seq, data: Buffer.alloc(1) });
  return inbox;
}

test('small groups share a batch, and a large one has its own', () => {
  const inbox = inboxWith({ a: 2, flood: BATCH_SIZE + 1, b: 1 });
  expect([inbox.take(0).groups, inbox.take(0).groups, inbox.take(0)]).toEqual([
    ['a', 'b'],
    ['flood'],
    undefined,
  ]);
});

test('large groups take turns', () => {
  const inbox = inboxWith({ a: 2 * BATCH_SIZE, b: 2 * BATCH_SIZE });
  const turns = [];
  for (let batch; (batch = inbox.take(0)); inbox.finish(batch, new Set())) turns.push(...batch.groups);
  expect([turns, inbox.all]).toEqual([['a', 'b', 'a', 'b'], []]);
});

test('what is put off stays first in its group, and holds up no other', () => {
  const inbox = inboxWith({ a: 1 });
  const batch = inbox.take(0);
  inbox.add('a', { seq: 1, data: Buffer.alloc(1) });
  inbox.finish(batch, new Set(batch.messages), { notBefore: 10 });
  inbox.add('b', { seq: 2, data: Buffer.alloc(1) });
  expect([inbox.take(0).groups, inbox.nextAt]).toEqual([['b'], 10]);
  expect(inbox.take(10).messages.map(({ seq }) => seq)).toEqual([0, 1]);
});

test('after a shared batch has failed, each of its groups goes alone', () => {
  const inbox = inboxWith({ a: 1, b: 1 });
  const batch = inbox.take(0);
  inbox.finish(batch, new Set(batch.messages), { goesAlone: true });
  expect([inbox.take(0).groups, inbox.take(0).groups]).toEqual([['a'], ['b']]);
});
