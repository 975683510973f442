import { choice, Field, id, integer, list, nullable, object, Optional, parse, text } from './index';

class Line {
  @Field(text({ min: 1, max: 5 })) partNumber;
  @Optional(integer({ min: 1, max: 9 })) quantity;
}

class Owned {
  @Field(id) ownerId;
}

class Order extends Owned {
  @Optional(list(object(Line), { max: 2 })) orderLines;
  @Optional(list(text({ min: 1, max: 3 }))) tags;
  @Optional(choice('Size', ['small', 'large'])) size;
  @Optional(nullable(text())) note;
}

const ownerId = '0190aaaa-0000-7000-8000-00000000000a';

function errorsOf(input, spelling?) {
  try {
    parse(Order, input, spelling);
    return [];
  } catch (problem) {
    return problem.data.errors.map(({ field, message }) => `${field} ${message}`);
  }
}

test('right input becomes an instance, and null is kept only where it clears a field', () => {
  const order = parse(Order, {
    ownerId: ownerId.toUpperCase(),
    orderLines: [{ partNumber: 'a' }],
    size: null,
    note: null,
  });
  expect(order).toEqual({ ownerId, orderLines: [{ partNumber: 'a' }], note: null });
  expect([order.constructor, order.orderLines[0].constructor]).toEqual([Order, Line]);
});

test('unknown fields are reported first, then a shape’s own, then those that it inherits', () => {
  expect(
    errorsOf({ size: 3, colour: 'red', order_lines: [{ quantity: 0 }, { part_number: ' ' }] }, 'rest'),
  ).toEqual([
    'colour is not a known field',
    'order_lines[0].part_number is required',
    'order_lines[0].quantity must be a whole number from 1 to 9',
    'order_lines[1].part_number must not be blank',
    'size has a value, which is not one of small, large',
    'owner_id is required',
  ]);
});

test.each([
  [{ tags: 'a' }, 'tags must be a list'],
  [{ tags: ['long', 1] }, 'tags has an item that must be text'],
  [{ tags: ['a', 'long'] }, 'tags has an item that must be 1 to 3 characters long'],
  [{ orderLines: [{}, {}, {}] }, 'orderLines must hold at most 2 items'],
  [{ orderLines: [{}, null] }, 'orderLines has an item that must be an object'],
])('a field has one error, the most basic: %j', (input, error) => {
  expect(errorsOf({ ownerId, ...input })).toEqual([error]);
});

test('a wrong choice is quoted as it was sent', () => {
  expect(errorsOf({ ownerId, size: '$target $property' })).toEqual([
    'size has "$target $property", which is not one of small, large',
  ]);
});
