import { storiesOf } from '@countersign/testing';
import { evolve, initialState, renameLibrary } from './library';

const given = storiesOf({ initialState, evolve });

const created = { type: 'LibraryCreated', name: 'Main', slug: 'main' };

test('a rename records only what differs', () => {
  given(created)
    .when((library) => renameLibrary(library, { name: 'Parts', slug: 'main' }))
    .thenEvents({ type: 'LibraryRenamed', name: 'Parts' });
  given(created)
    .when((library) => renameLibrary(library, { slug: 'main' }))
    .thenEvents();
});

test('a deleted library keeps its last name, for the audit trail', () => {
  const { state } = given(created, { type: 'LibraryRenamed', name: 'Parts' }, { type: 'LibraryDeleted' });
  expect(state).toMatchObject({ name: 'Parts', slug: 'main', isDeleted: true });
});
