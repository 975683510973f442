import { RoundRobin } from './round-robin';

test('groups take turns, and an item that is in line already keeps its place', () => {
  const line = new RoundRobin(([group]) => group);
  for (const item of ['a1', 'a2', 'a3', 'b1', 'a1', 'c1', 'b2']) line.add(item);
  expect(Array.from({ length: 7 }, () => line.next())).toEqual([
    'a1',
    'b1',
    'c1',
    'a2',
    'b2',
    'a3',
    undefined,
  ]);
});
