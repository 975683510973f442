import { differencesOf, explain, viewIn } from '@countersign/access';
import { accessOf, accessOfActor } from './policy';
import { actor, customRole, held, holding, inDays, NOW, policyWith } from './policy.fixture';
import { enforceSafeguards } from './safeguards';

const role = (id, terms) => ({ ...customRole(id, []), terms: { name: id, ...terms } });
const roles = [
  role('buyer', { isAdmin: true, view: 'released' }),
  role('assembler', { baseRoleId: 'supplier' }),
  role('partner', { baseRoleId: 'supplier', view: 'working' }),
  role('accountant', { permissions: ['org:billing:read'] }),
];
const acme = policyWith(
  {
    buyer: holding('buyer'),
    supplier: holding('supplier'),
    assembler: holding('assembler'),
    partner: holding('partner'),
    mixed: holding('admin', { secret: held('buyer') }),
    restricted: holding('viewer', { main: held('supplier') }),
  },
  { roles },
);
const access = (userId) => accessOf(acme, userId, NOW);
const releasedKey = { ...actor('owner'), keyView: 'released' };

test.each([
  ['viewer', 'working', 'working'],
  ['supplier', 'released', 'released'],
  ['assembler', 'released', 'released'],
  ['partner', 'working', 'working'],
  ['mixed', 'working', 'released'],
])('the %s reads one library in the %s view and the other in the %s view', (userId, ...views) => {
  expect(['main', 'secret'].map((id) => viewIn(access(userId), id))).toEqual(views);
});

test('a request can ask for the released view, and cannot lift a fixed one', () => {
  expect(viewIn({ ...access('owner'), requestedView: 'released' }, 'main')).toBe('released');
  expect(viewIn({ ...access('supplier'), requestedView: 'working' }, 'main')).toBe('released');
  expect(viewIn({ ...accessOfActor(acme, releasedKey, NOW), requestedView: 'working' }, 'main')).toBe(
    'released',
  );
});

test('a check says what fixes the view', () => {
  expect(explain(access('supplier'), 'components.read', 'main')).toMatchObject({
    view: 'released',
    reason: expect.stringContaining('The role fixes the view'),
  });
  expect(explain(accessOfActor(acme, releasedKey, NOW), 'components.read', 'main').reason).toContain(
    'The API key fixes',
  );
  expect(explain(access('viewer'), 'components.read', 'main').view).toBe('working');
});

test('a change of view alone is a difference', () => {
  expect(differencesOf(access('assembler'), access('partner'))).toEqual([
    { libraryId: null, gained: [], lost: [], view: 'working' },
  ]);
});

describe.each([
  ['a role', actor('buyer')],
  ['a key', releasedKey],
])('someone whose view is fixed by %s', (_, author) => {
  const change = (members, edited) => () => {
    const after = {
      ...acme,
      members: { ...acme.members, ...members },
      roles: acme.roles.map((each) => (each.id === edited?.id ? edited : each)),
    };
    enforceSafeguards(acme, after, author, NOW);
  };

  test.each([
    ['a newcomer’s role', { newcomer: holding('viewer') }],
    ['an override', { supplier: holding('supplier', { main: held('partner') }) }],
    ['the removal of an override', { restricted: holding('viewer') }],
    ['an override that expires', { restricted: holding('viewer', { main: held('supplier', inDays(1)) }) }],
    ['more keys for someone who has it', { partner: holding('viewer') }],
    ['a role’s view', {}, role('buyer', { isAdmin: true, view: 'working' })],
    ['a role’s base', {}, role('assembler', { permissions: ['components.read'] })],
  ])('cannot grant the working view through %s', (_way, ...changes) => {
    expect(change(...changes)).toThrow(/the working view/);
  });

  test('grants the released view, and roles that open no library', () => {
    expect(change({ newcomer: holding('supplier'), viewer: holding('accountant') })).not.toThrow();
  });
});

test('a view that is fixed in one library limits what is granted there', () => {
  const invite = (newcomer) => () =>
    enforceSafeguards(acme, { ...acme, members: { ...acme.members, newcomer } }, actor('mixed'), NOW);
  expect(invite(holding('viewer'))).toThrow('the working view in the library "secret"');
  expect(invite(holding('viewer', { secret: held('supplier') }))).not.toThrow();
});
