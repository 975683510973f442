import { governing } from './governing';

const removal = { removedAt: '2030-01-01T00:00:00.000Z', removedById: 'someone' };
const within = (componentId, id, more = {}) => ({ componentId, type: 'component', id, ...more });
const reasonsFor = (scopeId, ...memberships) =>
  governing(['screw'], {
    decisionsOn: new Map([[scopeId, [{ decisionId: 'decision' }]]]),
    membershipsOf: Map.groupBy(memberships, ({ componentId }) => componentId),
  }).flatMap(({ reasons }) => reasons);

test('of several ways up to an assembly, the shortest is the reason', () => {
  expect(
    reasonsFor('top', within('screw', 'sub'), within('sub', 'top'), within('screw', 'top')),
  ).toMatchObject([{ assemblyIds: ['top'] }]);
});

test('a way that holds goes before a shorter one that was removed', () => {
  expect(
    reasonsFor('top', within('screw', 'top', { removal }), within('screw', 'sub'), within('sub', 'top')),
  ).toMatchObject([{ assemblyIds: ['sub', 'top'], removal: undefined }]);
});

test('removed memberships may form a cycle, and mark all that lies beyond them', () => {
  const label = { componentId: 'sub', type: 'label', id: 'medical' };
  expect(reasonsFor('medical', within('screw', 'sub', { removal }), within('sub', 'screw'), label)).toEqual([
    { componentId: 'screw', scopeType: 'label', scopeId: 'medical', assemblyIds: ['sub'], removal },
  ]);
});

test('a decision on a part does not govern its assembly', () => {
  expect(reasonsFor('washer', within('washer', 'screw'))).toEqual([]);
});
