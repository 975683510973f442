import { storiesOf } from '@countersign/testing';
import { evolve, initialState, share, statusOf } from './share';

const given = storiesOf({ initialState, evolve });
const now = new Date('2030-01-01T00:00:00.000Z');
const frozen = { id: 'capsule', status: 'FROZEN' };

test('a link lasts seven days unless told otherwise', () => {
  const { state } = given(share(frozen, {}, now));
  expect(statusOf(state, new Date('2030-01-07T23:59:59.999Z'))).toBe('ACTIVE');
  expect(statusOf(state, new Date('2030-01-08T00:00:00.000Z'))).toBe('EXPIRED');
});

test.each(['2030-01-01T00:00:00.000Z', '2031-01-02T00:00:00.001Z'])(
  'it cannot be made to end at %s',
  (expiresAt) => {
    given()
      .when(() => share(frozen, { expiresAt }, now))
      .thenRefused('VALIDATION_FAILED', /366 days/);
  },
);

test('a draft cannot be shared', () => {
  given()
    .when(() => share({ ...frozen, status: 'DRAFT' }, {}, now))
    .thenRefused('INVALID_TRANSITION', /freeze/);
});
