import { storiesOf } from '@countersign/testing';
import { edit, evolve, initialState, remove } from './comment';

const given = storiesOf({ initialState, evolve });
const added = { type: 'CommentAdded', subjectId: 'part', subjectKind: 'component', body: 'Too thin' };
const removed = { type: 'CommentRemoved', reason: 'Off topic' };
const by = (userId, isModerator = false) => ({ userId, isModerator });

test('only the author edits, and the same text is no edit', () => {
  given(added)
    .when((comment) => edit(comment, 'author', 'Too thick'))
    .thenEvents({ type: 'CommentEdited', body: 'Too thick' });
  given(added)
    .when((comment) => edit(comment, 'author', 'Too thin'))
    .thenEvents();
  given(added)
    .when((comment) => edit(comment, 'other', 'Fine'))
    .thenRefused('FORBIDDEN');
});

test('the author deletes, a moderator removes, and nobody else does either', () => {
  given(added)
    .when((comment) => remove(comment, by('author', true)))
    .thenEvents({ type: 'CommentDeleted' });
  given(added)
    .when((comment) => remove(comment, by('other', true), 'Off topic'))
    .thenEvents(removed);
  given(added)
    .when((comment) => remove(comment, by('other')))
    .thenRefused('FORBIDDEN', /comments.moderate/);
});

test('the author can neither bring back a removed comment nor erase the notice', () => {
  given(added, removed)
    .when((comment) => edit(comment, 'author', 'Again'))
    .thenRefused('INVALID_TRANSITION');
  given(added, removed)
    .when((comment) => remove(comment, by('author')))
    .thenRefused('INVALID_TRANSITION');
});
