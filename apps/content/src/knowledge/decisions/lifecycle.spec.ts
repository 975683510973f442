import { storiesOf } from '@countersign/testing';
import { evolve, initialState } from './decision';
import { discard, markSuperseded, move, revise } from './lifecycle';

const given = storiesOf({ initialState, evolve });
const drafted = {
  type: 'DecisionDrafted',
  wording: { statement: 'Use M3', rationale: '', scopeKey: null },
  supersedesIds: [],
};
const moved = (status) => ({ type: 'DecisionMoved', status, note: null });
const superseded = { type: 'DecisionSuperseded', successorId: 'next' };

const ALLOWED = {
  DRAFT: { submit: 'PENDING', accept: 'ACCEPTED', reject: 'REJECTED' },
  PENDING: { accept: 'ACCEPTED', reject: 'REJECTED' },
  ACCEPTED: { deprecate: 'DEPRECATED' },
  REJECTED: {},
  DEPRECATED: {},
};

describe.each(Object.entries(ALLOWED))('a decision that is %s', (status, moves) => {
  test.each(['submit', 'accept', 'reject', 'deprecate'])('on %s', (action) => {
    const outcome = given(moved(status)).when((decision) => move(decision, action));
    if (moves[action]) outcome.thenEvents(moved(moves[action]));
    else outcome.thenRefused('INVALID_TRANSITION', new RegExp(status));
  });
});

test('only what differs is reworded', () => {
  given(drafted)
    .when((decision) => revise(decision, { statement: 'Use M3', rationale: 'In stock' }))
    .thenEvents({ type: 'DecisionReworded', wording: { rationale: 'In stock' } });
});

test('accepted text cannot change, but can be sent again as it is', () => {
  const accepted = given(drafted, moved('ACCEPTED'));
  accepted
    .when((decision) => revise(decision, { statement: 'Use M4' }))
    .thenRefused('INVALID_TRANSITION', /supersede/);
  accepted.when((decision) => revise(decision, { statement: 'Use M3' }, [])).thenEvents();
});

test('an accepted decision gives way once', () => {
  const toNext = (decision) => markSuperseded(decision, 'next');
  given(drafted, moved('ACCEPTED')).when(toNext).thenEvents(superseded, moved('DEPRECATED'));
  given(drafted, moved('DEPRECATED')).when(toNext).thenEvents(superseded);
  given(drafted, moved('DEPRECATED'), superseded)
    .when(toNext)
    .thenRefused('INVALID_TRANSITION', /by next/);
  given(drafted).when(toNext).thenRefused('INVALID_TRANSITION', /DRAFT/);
});

test('what was once accepted cannot be deleted', () => {
  given(drafted, moved('REJECTED')).when(discard).thenEvents({ type: 'DecisionDeleted' });
  for (const status of ['ACCEPTED', 'DEPRECATED'])
    given(drafted, moved(status)).when(discard).thenRefused('INVALID_TRANSITION');
});
