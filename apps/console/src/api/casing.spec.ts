import { fromRest, toRest } from './casing';

test('turns the keys of a REST answer into camelCase', () => {
  const answer = { next_cursor: null, items: [{ project_id: 'a', created_by_name: 'snake_case text' }] };
  expect(fromRest(answer)).toEqual({
    nextCursor: null,
    items: [{ libraryId: 'a', createdByName: 'snake_case text' }],
  });
});

test('keeps the keys of a receiver’s headers and of a user’s data', () => {
  expect(fromRest({ response_headers: { x_trace_id: '1' } })).toEqual({
    responseHeaders: { x_trace_id: '1' },
  });
  expect(toRest({ roleId: null, data: { partNumber: 1 } })).toEqual({
    role_id: null,
    data: { partNumber: 1 },
  });
});
