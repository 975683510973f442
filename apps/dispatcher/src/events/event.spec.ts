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
