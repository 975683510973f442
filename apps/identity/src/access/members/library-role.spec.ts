import { storiesOf } from '@countersign/testing';
import { evolve, expireLibraryRole, initialState, setLibraryRole } from './library-role';

const given = storiesOf({ initialState, evolve });

const noon = '2030-01-02T12:00:00.000Z';
const role = { roleId: 'viewer', expiresAt: noon };
const set = { type: 'LibraryRoleSet', userId: 'user', previousRoleId: null, role };

test('a role is given once', () => {
  given()
    .when((held) => setLibraryRole(held, 'user', role))
    .thenEvents(set);
  given(set)
    .when((held) => setLibraryRole(held, 'user', { ...role }))
    .thenEvents();
});

test('only a role that is held is removed', () => {
  given(set)
    .when((held) => setLibraryRole(held, 'user', null))
    .thenEvents({ type: 'LibraryRoleRemoved', userId: 'user', previousRoleId: 'viewer' });
  given()
    .when((held) => setLibraryRole(held, 'user', null))
    .thenEvents();
});

test('it expires at its end date, not before, and once', () => {
  const expired = { type: 'LibraryRoleExpired', userId: 'user', previousRoleId: 'viewer' };
  given(set)
    .when((held) => expireLibraryRole(held, '2030-01-02T11:59:59.999Z'))
    .thenEvents();
  given(set)
    .when((held) => expireLibraryRole(held, noon))
    .thenEvents(expired);
  given(set, expired)
    .when((held) => expireLibraryRole(held, noon))
    .thenEvents();
});
