import { builtInStatus } from '../statuses/status';
import { evolve, initialState } from './component';
import { toPublicEvents } from './public-events';

const production = { statusId: builtInStatus('Production').id, phase: 'Production' };
const created = {
  type: 'ComponentCreated',
  cpn: 'CMP-1',
  details: { name: 'Capacitor', description: '35 V' },
};
const edited = { type: 'ComponentEdited', changes: { unit: 'm' } };
const promoted = { type: 'ComponentEdited', changes: production };
const released = (scope) => ({
  type: 'ComponentReleased',
  changeOrderId: 'eco',
  revision: '1.B',
  scope,
  ...production,
});

/** What the last of these events is published as. */
function published(...events) {
  const metadata = {
    streamId: 'part',
    libraryId: 'library',
    actorId: null,
    occurredAt: '2030-01-01T00:00:00.000Z',
  };
  const state = events.reduce((each, event) => evolve(each, event, metadata), initialState);
  return toPublicEvents([{ event: events.at(-1), state }]);
}

test.each([
  ['an edit before any release', [edited], ['updated']],
  ['a promotion', [promoted], ['updated', 'released']],
  ['a release', [edited, released('everything')], ['updated', 'released']],
  ['an edit after a release', [promoted, edited], ['updated working']],
  ['discarding it', [promoted, edited, { type: 'ChangesDiscarded' }], ['updated working']],
  [
    'a DCO that leaves an edit',
    [promoted, edited, released('documents')],
    ['updated working', 'updated released', 'released'],
  ],
  [
    'a deletion with an edit',
    [promoted, edited, { type: 'ComponentDeleted' }],
    ['deleted working', 'deleted released'],
  ],
])('%s', (_, events, expected) => {
  const told = published(created, ...events).map(({ type, view = '' }) =>
    `${type.split('.')[1]} ${view}`.trim(),
  );
  expect(told).toEqual(expected);
});

test('a release names its revision, version and order, and shows no edit that it left behind', () => {
  expect(published(created, promoted, edited, released('documents')).at(-1)).toMatchObject({
    data: { componentId: 'part', revisionValue: '1.B', version: 4, changeOrderId: 'eco' },
    snapshot: { of: { unit: null, state: 'released' }, plus: { change_order_id: 'eco' } },
  });
});
