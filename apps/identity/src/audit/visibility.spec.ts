import { accessOf } from '../access/policy/policy';
import { held, holding, NOW, policyWith } from '../access/policy/policy.fixture';
import { detailsFor, readableScopes } from './visibility';

const acme = policyWith({ barred: holding('admin', { secret: held('barred') }) });
const libraryIds = ['main', 'secret'];
const reader = (userId) => accessOf(acme, userId, NOW);

test('a reader learns nothing of a library that is closed to them, not even its roles', () => {
  const scopes = readableScopes(reader('barred'), libraryIds, {});
  expect(scopes).toMatchObject({
    component: [null, 'main'],
    role: [null, 'main'],
    library_role: [null, 'main'],
  });
});

test('each kind of record needs its own permission', () => {
  expect(readableScopes(reader('viewer'), libraryIds, {})).toMatchObject({
    component: [null, ...libraryIds],
    api_key: [],
    invitation: [],
  });
});

test('a filter narrows the kinds and the libraries', () => {
  expect(
    readableScopes(reader('owner'), libraryIds, { subjectKind: 'component', libraryId: 'main' }),
  ).toEqual({ component: ['main'] });
});

test('the seat cap is shown only to those who read billing', () => {
  const event = { type: 'SeatCapSet', data: { seatCap: 5 } };
  expect(detailsFor(reader('owner'), libraryIds, event)).toEqual({ seatCap: 5 });
  expect(detailsFor(reader('viewer'), libraryIds, event)).toBeNull();
});

test('an invitation shows only the libraries that the reader can read', () => {
  const libraries = libraryIds.map((libraryId) => ({ libraryId, roleId: 'viewer' }));
  expect(detailsFor(reader('barred'), libraryIds, { type: 'PersonInvited', data: { libraries } })).toEqual({
    libraries: [libraries[0]],
  });
});
