import { passes } from './filter';

const event = {
  subjectId: 'order-17',
  data: '{"total": 5.0, "paid": true, "account": 8202522731445525542, "to": {"country": "NO"}}',
  snapshot: '{"tags": ["urgent", "export"]}',
};

test.each([
  [{ subjects: ['order-17'] }, true],
  [{ subjects: ['order-1'] }, false],
  [{ subjects: ['invoice-*', 'order-*'] }, true],
  [{ data: { total: 5, paid: true } }, true],
  [{ data: { total: 5, paid: false } }, false],
  [{ data: { paid: 'true' } }, false],
  [{ data: { 'to.country': ['SE', 'NO'] } }, true],
  [{ data: { 'to.city': null } }, false],
  [{ data: { tags: 'urgent' } }, true],
  [{ data: { account: '8202522731445525542' } }, true],
  [{ data: { account: '8202522731445525543' } }, false],
])('%j passes: %s', (filter, expected) => expect(passes(filter, event)).toBe(expected));
