import { check } from './check';

const [CREATED, UPDATED] = ['components.created', 'components.updated'];
const event = (type, subject, detail, fate = 'delivered') => ({ type, subject, detail, fate });
const write = (id, events, more) => ({
  id,
  route: 'api',
  organizationId: 'acme',
  mustBeRefused: false,
  events,
  ...more,
});
const arrival = (endpoint, label, more) => ({
  endpoint,
  event: label,
  deliveryId: `${endpoint}:${label}`,
  digest: `bytes of ${label}`,
  isAccepted: true,
  ...more,
});

const [creation, rename, published] = [`${CREATED} bolt 1`, `${UPDATED} bolt 2`, `${CREATED} nut 1`];
const KILLED = [{ faults: ['kill dispatcher'], recoveryMs: 10_000 }];

/** A run without faults in which all went well, though one attempt failed. */
const sound = () => ({
  endpoints: [
    { name: 'ordered', organizationId: 'acme', types: [CREATED, UPDATED], isOrdered: true },
    { name: 'updates', organizationId: 'acme', types: [UPDATED], isOrdered: false },
    { name: 'stranger', organizationId: 'other', types: [CREATED, UPDATED], isOrdered: false },
  ],
  writes: [
    write('create', [event(UPDATED, 'bolt', 1, 'superseded'), event(CREATED, 'bolt', 1)]),
    write('rename', [event(UPDATED, 'bolt', 2)]),
    write('forbidden', [event(UPDATED, 'bolt', 3)], { mustBeRefused: true, refusal: 'FORBIDDEN' }),
    write('publish', [event(UPDATED, 'nut', 1, 'either'), event(CREATED, 'nut', 1)], {
      route: 'published',
      places: [{ generation: 0, sequence: 7 }],
    }),
  ],
  arrivals: [
    arrival('ordered', creation, { isAccepted: false }),
    arrival('ordered', published),
    arrival('updates', rename),
    arrival('ordered', creation),
    arrival('ordered', rename),
  ],
  rounds: [],
  wipedFrom: [],
  stored: new Map(['create', 'rename', 'publish'].map((id) => [id, 1])),
  backlog: { 'content.outbox': 0 },
  readModels: { live: { 'content.components': 'a' }, rebuilt: { 'content.components': 'a' } },
});

function checked(edit) {
  const history = sound();
  edit(history);
  return check(history).map(({ kind, detail }) => `${kind}: ${detail}`);
}

function losePublished(history) {
  history.stored.delete('publish');
  history.arrivals.splice(1, 1);
}
const PUBLISHED_IS_LOST = ['not stored: publish', `not delivered: ${published} to ordered`];

test.each([
  ['a sound history', () => undefined],
  [
    'a repeat after a fault, even one that comes late',
    (history) => {
      history.rounds = KILLED;
      history.arrivals.push(arrival('ordered', creation));
    },
  ],
  [
    'an event whose superseding event may have missed the window',
    ({ arrivals }) => arrivals.unshift(arrival('ordered', `${UPDATED} nut 1`)),
  ],
  [
    'the loss of a published message that was in storage that was deleted',
    (history) => {
      losePublished(history);
      history.wipedFrom = [7];
    },
  ],
])('the checker passes %s', (_, edit) => {
  expect(checked(edit)).toEqual([]);
});

test.each([
  [
    'a delivery that was lost',
    ({ arrivals }) => arrivals.splice(2, 1),
    [`not delivered: ${rename} to updates`],
  ],
  [
    'a delivery that failed and was not tried again',
    ({ arrivals }) => (arrivals[2].isAccepted = false),
    [`not delivered: ${rename} to updates`],
  ],
  ['a write that was lost', ({ stored }) => stored.delete('rename'), ['not stored: rename']],
  ['a published message that was lost', losePublished, PUBLISHED_IS_LOST],
  [
    'a message that was lost before the storage was deleted',
    (history) => {
      losePublished(history);
      history.wipedFrom = [8];
    },
    PUBLISHED_IS_LOST,
  ],
  [
    'a message that was lost after the storage was deleted',
    (history) => {
      losePublished(history);
      history.wipedFrom = [1];
      history.writes[3].places[0].generation = 1;
    },
    PUBLISHED_IS_LOST,
  ],
  [
    'an API change that was lost with the broker’s storage',
    (history) => {
      history.wipedFrom = [0];
      history.arrivals.pop();
    },
    [`not delivered: ${rename} to ordered`],
  ],
  [
    'a repeated write that took effect twice',
    ({ stored }) => stored.set('create', 2),
    ['stored twice: create'],
  ],
  [
    'a refused write that was stored',
    ({ stored }) => stored.set('forbidden', 1),
    ['stored though refused: forbidden'],
  ],
  [
    'a write that should have been refused',
    ({ writes }) => (writes[1].mustBeRefused = true),
    ['wrong answer: rename was answered with success'],
  ],
  [
    'a write that should not have been refused',
    ({ writes }) => (writes[2].mustBeRefused = false),
    ['wrong answer: forbidden was answered with FORBIDDEN'],
  ],
  [
    'a superseded event',
    ({ arrivals }) => arrivals.push(arrival('updates', `${UPDATED} bolt 1`)),
    [`delivered though superseded: ${UPDATED} bolt 1 to updates`],
  ],
  [
    'an event of a refused write',
    ({ arrivals }) => arrivals.push(arrival('updates', `${UPDATED} bolt 3`)),
    [`delivered without cause: ${UPDATED} bolt 3 to updates`],
  ],
  [
    'events for endpoints that did not subscribe to them',
    ({ arrivals }) => arrivals.push(arrival('updates', creation), arrival('stranger', creation)),
    [`delivered without cause: ${creation} to updates`, `delivered without cause: ${creation} to stranger`],
  ],
  [
    'a retry with another id',
    ({ arrivals }) => (arrivals[3].deliveryId = 'new'),
    [`id or bytes changed: ${creation} to ordered`],
  ],
  [
    'a repeat with other bytes',
    (history) => {
      history.rounds = KILLED;
      history.arrivals.push(arrival('updates', rename, { digest: 'other' }));
    },
    [`id or bytes changed: ${rename} to updates`],
  ],
  [
    'two deliveries with one id',
    ({ arrivals }) => (arrivals[1].deliveryId = arrivals[4].deliveryId = 'twin'),
    ['id shared: twin'],
  ],
  [
    'a repeat in a run without faults',
    ({ arrivals }) => arrivals.push(arrival('updates', rename)),
    [`repeated without a fault: ${rename} to updates`],
  ],
  [
    'an event sent before its predecessor',
    ({ arrivals }) => arrivals.unshift(arrivals.pop()),
    [`out of order: ${rename} overtook ${creation} at ordered`],
  ],
  [
    'an event sent while its predecessor waited for a retry',
    ({ arrivals }) => arrivals.splice(1, 0, arrival('ordered', rename, { isAccepted: false })),
    [`out of order: ${rename} overtook ${creation} at ordered`],
  ],
  [
    'a read model that a rebuild changes',
    ({ readModels }) => (readModels.rebuilt['content.components'] = 'b'),
    ['read model differs: content.components'],
  ],
  [
    'a system that stays down',
    ({ rounds }) => rounds.push({ faults: ['kill NATS'], recoveryMs: null }),
    ['no recovery: after kill NATS'],
  ],
  [
    'work that is left over',
    ({ backlog }) => (backlog['content.outbox'] = 3),
    ['no recovery: 3 left in content.outbox'],
  ],
])('the checker finds %s', (_, edit, violations) => {
  expect(checked(edit)).toEqual(violations);
});
