import { METADATA } from '@countersign/testing';
import { asReleased, evolve, initialState } from '../components/component';
import { changedBy } from './changed-parts';
import { editorsOf, unapprovedIn } from './editors';
import { immaturitiesIn } from './maturity';

const line = (snapshotId, more) => ({
  componentId: snapshotId.replace(/\d/, ''),
  snapshotId,
  quantity: 1,
  designators: [],
  doNotPopulate: false,
  ...more,
});

/** A snapshot's id is its component's with a version, as in `board2`. */
const snapshotsOf = (described) =>
  new Map(
    Object.entries(described).map(([name, more]) => {
      const [, id, version] = name.match(/(\D+)(\d)/);
      const snapshot = { id, cpn: id, version: Number(version), revision: version, state: 'released' };
      return [name, { ...snapshot, phase: 'Production', lines: [], ...more }];
    }),
  );

const comparing = (before, after, more) => ({
  comparisons: [{ item: { componentId: 'top', action: 'release' }, from: 'top1', to: 'top2' }],
  snapshots: snapshotsOf({
    top1: { lines: before },
    top2: { lines: after },
    sub1: { lines: [line('cap1')] },
    sub2: { lines: [line('other1')] },
    cap1: {},
    cap2: {},
    other1: {},
    ...more,
  }),
});

test.each([
  ['reordering lines', [line('cap1'), line('other1')], [line('other1'), line('cap1')], []],
  ['a swap', [line('cap1')], [line('other1')], ['cap removed', 'other added']],
  ['a quantity', [line('cap1')], [line('cap1', { quantity: 2 })], ['cap changed']],
  ['populating', [line('cap1', { doNotPopulate: true })], [line('cap1')], ['cap changed']],
  ['a newer release', [line('cap1')], [line('cap2')], ['cap changed']],
  ['a deeper swap', [line('sub1')], [line('sub2')], ['sub changed', 'cap removed', 'other added']],
  ['removing a subassembly', [line('sub1')], [], ['sub removed', 'cap removed']],
  ['doubling a subassembly', [line('sub1')], [line('sub1', { quantity: 2 })], ['sub changed', 'cap changed']],
  ['a note on a subassembly', [line('sub1')], [line('sub1', { notes: 'Glue' })], ['sub changed']],
])('the parts that %s changes', (_, before, after, expected) => {
  const [, ...parts] = changedBy(comparing(before, after));
  expect(parts.map(({ componentId, change }) => `${componentId} ${change.kind}`)).toEqual(expected);
});

describe('editors', () => {
  const edited = (changes) => ({ type: 'ComponentEdited', changes });
  const release = (scope) => ({ type: 'ComponentReleased', revision: '1.B', phase: 'Production', scope });
  const specs = edited({ specs: [{ name: 'Voltage', value: '16' }] });

  function editorsAfter(scope, ...steps) {
    let state = initialState;
    const history = [['maker', { type: 'ComponentCreated', details: { name: 'Part' } }], ...steps].map(
      ([actorId, event]) => ({ actorId, state: (state = evolve(state, event, METADATA)) }),
    );
    const snapshot = asReleased(evolve(state, release(scope), METADATA));
    return editorsOf({ snapshot, since: 0 }, history);
  }
  const released = ['r', release('everything')];

  test.each([
    ['a new part', 'everything', [['a', specs]], ['maker', 'a']],
    ['a released part', 'everything', [released, ['a', specs]], ['a']],
    ['discarded edits', 'everything', [released, ['a', specs], ['b', { type: 'ChangesDiscarded' }]], []],
    ['a DCO', 'documents', [released, ['a', specs], ['b', edited({ name: 'New' })]], ['b']],
    ['what a DCO left out', 'everything', [released, ['a', specs], ['r', release('documents')]], ['a']],
  ])('of %s', (_, scope, steps, expected) => {
    expect(editorsAfter(scope, ...steps)).toEqual(expected);
  });

  test('a working copy counts from where the last baseline held it', () => {
    const working = { cap1: { state: 'unreleased' }, cap2: { state: 'unreleased' } };
    const [, ...parts] = unapprovedIn(comparing([line('cap1')], [line('cap2'), line('other1')], working));
    expect(parts).toMatchObject([{ snapshot: { id: 'cap' }, since: 1 }]);
  });
});

test.each([
  ['a mature part', {}, {}, {}, []],
  ['a prototype', { phase: 'Prototype' }, {}, {}, ['its part cap is Prototype']],
  ['a prototype that is not populated', { phase: 'Prototype' }, {}, { doNotPopulate: true }, []],
  ['a revision that has matured since', { phase: 'Prototype' }, { phase: 'Production' }, {}, []],
  [
    'a revision whose successor is mature',
    { phase: 'Prototype' },
    { phase: 'Production', revision: '2' },
    {},
    ['its part cap 1 is Prototype'],
  ],
  ['a part made obsolete since', {}, { phase: 'Obsolete', revision: '2' }, {}, ['its part cap is Obsolete']],
  ['a deleted part', {}, { isDeleted: true }, {}, ['its part cap is deleted']],
])('an assembly with %s two levels down', (_, held, now, use, causes) => {
  const snapshots = snapshotsOf({
    top1: { lines: [line('sub1', use)] },
    sub1: { lines: [line('cap1')] },
    cap1: held,
  });
  const present = new Map([
    ['sub', snapshots.get('sub1')],
    ['cap', { ...snapshots.get('cap1'), ...now }],
  ]);
  const facts = { roots: new Map([['top', 'top1']]), snapshots, present, users: new Map(), seesBoms: true };
  expect(immaturitiesIn(facts).map(({ cause }) => cause)).toEqual(causes);
});
