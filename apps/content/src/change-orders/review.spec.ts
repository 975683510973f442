import { storiesOf } from '@countersign/testing';
import { evolve, initialState } from './change-order';
import { planStages } from './drafting';
import { castVote, submit, withdraw } from './review';

const given = storiesOf({ initialState, evolve });
const planned = (stage) =>
  planStages(initialState, [{ name: 'Only', reviewerIds: ['a', 'b', 'c'], ...stage }], () => 'only');
const submitted = (stage) => [...planned(stage), ...submit(given(planned(stage)).state)];
const voted = (reviewerId, vote) => ({ type: 'VoteCast', stageId: 'only', reviewerId, vote, note: null });
const ended = (verdict) => [
  { type: 'StageChanged', from: 'only', to: null, reason: `stage_${verdict}` },
  { type: 'ChangeOrderResolved', resolution: verdict },
];

test.each([
  ['unanimous', undefined, ['approved', 'approved'], 'approved', 'approved'],
  ['unanimous', undefined, ['approved'], 'approved', undefined],
  ['unanimous', undefined, [], 'rejected', 'rejected'],
  ['majority', undefined, ['approved'], 'approved', 'approved'],
  ['majority', undefined, ['approved'], 'rejected', undefined],
  ['majority', undefined, ['rejected'], 'rejected', 'rejected'],
  ['minimum', 1, ['rejected', 'rejected'], 'approved', 'approved'],
  ['minimum', 1, ['rejected'], 'rejected', undefined],
])(
  '%s (%s) after %j: a vote of %s ends the stage as %s',
  (decisionMethod, minimumCount, earlier, vote, verdict) => {
    given(
      submitted({ decisionMethod, minimumCount }),
      earlier.map((each, index) => voted('ab'[index], each)),
    )
      .when((order) => castVote(order, 'c', vote))
      .thenEvents(voted('c', vote), ...(verdict ? ended(verdict) : []));
  },
);

test('only a reviewer votes, once, and only during the review', () => {
  const approveAs = (id) => (order) => castVote(order, id, 'approved');
  given(submitted()).when(approveAs('stranger')).thenRefused('FORBIDDEN');
  given(submitted(), voted('a', 'approved')).when(approveAs('a')).thenRefused('ALREADY_VOTED');
  given(planned()).when(approveAs('a')).thenRefused('INVALID_TRANSITION', /draft/);
});

test('an open order can be withdrawn, and a draft cannot', () => {
  given(submitted()).when(withdraw).thenEvents({ type: 'ChangeOrderResolved', resolution: 'withdrawn' });
  given(planned()).when(withdraw).thenRefused('INVALID_TRANSITION');
});

test('an order needs a stage to be submitted', () => {
  given()
    .when(submit)
    .thenRefused('INVALID_TRANSITION', /without stages/);
});
