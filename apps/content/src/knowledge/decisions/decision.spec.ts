import { evolve, importsGainANumber, initialState } from './decision';

const metadata = { streamId: 'd', libraryId: 'l', actorId: 'u', occurredAt: '2024-05-06T07:08:09.000Z' };
const storedBy010 = (sourceKey) => ({
  type: 'DecisionImported',
  wording: {},
  sourceKey,
  status: 'ACCEPTED',
  decidedAt: null,
});

test.each([
  ['0007-rivets', 7],
  ['2024/adr-12-rivets', 12],
  ['acme-adr-0007-rivets', 7],
  ['20200925-rivets', null],
  ['2020-09-25-rivets', null],
  ['rivets', null],
])('what 0.1.0 imported as %s has the number %s, and keeps its dates', (sourceKey, number) => {
  expect(evolve(initialState, importsGainANumber(storedBy010(sourceKey)), metadata)).toMatchObject({
    number,
    acceptedAt: metadata.occurredAt,
  });
});
