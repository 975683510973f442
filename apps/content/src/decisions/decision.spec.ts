import { storiesOf } from '@countersign/testing';
import { evolve, initialState, move } from './decision';

const given = storiesOf({ initialState, evolve });
const moved = (status) => ({ type: 'DecisionMoved', status, note: null });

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
