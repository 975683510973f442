import { storiesOf } from '@countersign/testing';
import { BUILT_IN_CATEGORY } from '../categories/category';
import { DEFAULT_RULES } from '../library-rules/library-rules';
import { builtInStatus } from '../statuses/status';
import { evolve, initialState } from './component';
import { edit, revise } from './editing';
import { isBefore, nextRevision } from './revisions';

const given = storiesOf({ initialState, evolve });
const created = { type: 'ComponentCreated', cpn: 'CMP-000001', details: { name: 'Bracket' } };
const released = {
  type: 'ComponentReleased',
  changeOrderId: 'order',
  revision: '1.B',
  statusId: builtInStatus('Prototype').id,
  phase: 'Prototype',
  scope: 'everything',
};
const editing = (requested, rules) => (component) =>
  edit(component, requested, { category: BUILT_IN_CATEGORY, features: DEFAULT_RULES.features, ...rules });
const typed = (attribute) => ({ category: { id: 'typed', attributes: [{ name: 'Value', ...attribute }] } });

test.each([
  ['1.A', 'minor', '1.B'],
  ['1.Z', 'minor', '1.AA'],
  ['3.AZ', 'minor', '3.BA'],
  ['9.C', 'major', '10.A'],
  ['A', 'minor', 'B'],
  ['Z', 'major', 'AA'],
  ['01', 'minor', '02'],
  ['99', 'major', '100'],
  ['A9', 'minor', 'A10'],
  ['A12', 'major', 'B1'],
  ['B07', 'major', 'C01'],
])('after %s the next %s revision is %s', (revision, step, next) => {
  expect(nextRevision(revision, step)).toBe(next);
  expect([isBefore(revision, next), isBefore(next, revision), isBefore(next, next)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('an edit records what differs, and nothing if nothing does', () => {
  given(created)
    .when(editing({ name: 'Bracket', description: 'Steel' }))
    .thenEvents({ type: 'ComponentEdited', changes: { description: 'Steel' } });
  given(created)
    .when(editing({ name: 'Bracket' }))
    .thenEvents();
});

test('past Design, revision and status wait for a change order, and other edits do not', () => {
  given(created).when(revise).thenEvents({ type: 'ComponentRevised', revision: '1.B' });
  given(created, released).when(revise).thenRefused('CHANGE_ORDER_REQUIRED');
  given(created, released)
    .when(editing({}, { status: builtInStatus('Production'), features: { directPromotion: true } }))
    .thenRefused('CHANGE_ORDER_REQUIRED');
  given(created, released)
    .when(editing({ name: 'Plate' }, { status: builtInStatus('Prototype') }))
    .thenEvents({ type: 'ComponentEdited', changes: { name: 'Plate' } });
});

test.each([
  [{ type: 'number' }, '-4.7e3', '4k7'],
  [{ type: 'integer' }, '12', '1.5'],
  [{ type: 'boolean' }, 'false', 'no'],
  [{ type: 'date' }, '2032-02-29', '2030-02-29'],
  [{ type: 'choice', options: ['0402', '0603'] }, '0603', '603'],
  [{ type: 'text', required: true }, 'x', ' '],
])('the attribute %j takes %j and not %j', (attribute, good, bad) => {
  const specs = (value) => [{ name: 'value', value }];
  given(created)
    .when(editing({ specs: specs(good) }, typed(attribute)))
    .thenEvents({ type: 'ComponentEdited', changes: { specs: specs(good), categoryId: 'typed' } });
  given(created)
    .when(editing({ specs: specs(bad) }, typed(attribute)))
    .thenRefused('VALIDATION_FAILED', /value/i);
});

test('a spec is given once, in its attribute’s unit, and a new category checks those that are there', () => {
  const spec = { name: 'Value', value: '1', unit: 'mF' };
  given(created)
    .when(editing({ specs: [spec, spec] }))
    .thenRefused('VALIDATION_FAILED', /repeats/);
  given(created, { type: 'ComponentEdited', changes: { specs: [spec] } })
    .when(editing({}, typed({ type: 'number', unit: 'µF' })))
    .thenRefused('VALIDATION_FAILED', /must be µF/);
});
