import { updateBilling } from './billing';

const present = { plan: 'pro', contactEmail: null, seatCap: 5, seatsUsed: 3, freeGuests: 0 };
const update = (changes) => updateBilling(present, { ...present, ...changes });

test.each([3, null])('with three seats in use, the cap can become %s', (seatCap) => {
  expect(update({ seatCap })).toEqual([{ type: 'SeatCapSet', seatCap }]);
});

test('the cap cannot go below the seats in use', () => {
  expect(() => update({ seatCap: 2 })).toThrow(/at least the 3 seats/);
});

test('a new contact is recorded without the address', () => {
  expect(update({ contactEmail: 'billing@example.com' })).toEqual([{ type: 'BillingContactSet' }]);
  expect(update({})).toEqual([]);
});
