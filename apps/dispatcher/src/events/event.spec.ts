import fc from 'fast-check';
import { validate } from 'uuid';
import { deliveryIdOf, eventKeyOf, keyOf } from './event';

test('a delivery’s id is a UUID of its own that leads back to its event', () => {
  fc.assert(
    fc.property(
      fc.string(),
      fc.uniqueArray(fc.uuid({ version: 7 }), { minLength: 2, maxLength: 2 }),
      (eventId, [one, other]) => {
        const key = keyOf('organization', eventId);
        const id = deliveryIdOf(key, one);
        return validate(id) && eventKeyOf(id, one) === key && id !== deliveryIdOf(key, other);
      },
    ),
    { seed: 1 },
  );
});

test('keys and ids are those that 0.1.0 gave', () => {
  const key = keyOf('organization', 'event');
  expect([key, deliveryIdOf(key, '0198f3a2-7c4e-7b1d-9e5f-a1b2c3d4e5f6')]).toEqual([
    '58775e56-6e4b-5372-8632-71ecd0b09bbc',
    '59efadf4-1205-586f-886d-d05e13647e4a',
  ]);
});
