import { GraphqlRequest } from './context';

test('a document’s first 50,000 lookups are answered, and the next is refused by name', async () => {
  const request = new GraphqlRequest(undefined, { requestId: 'test' });
  const doubled = async (keys) => keys.map((key) => key * 2);
  const answers = Promise.all(Array.from({ length: 50_000 }, (_, key) => request.load(doubled, key)));
  expect(() => request.load(doubled, 0)).toThrow('more than 50000 lookups');
  expect((await answers).at(-1)).toBe(99_998);
});
