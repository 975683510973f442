import { storiesOf } from '@countersign/testing';
import { evolve, foundOrganization, initialState, renameOrganization, setPlan } from './organization';

const given = storiesOf({ initialState, evolve });

const founded = foundOrganization({ name: 'Acme', slug: 'acme' });

test('an organization starts on the enterprise plan, with no seat cap', () => {
  expect(given(founded).state).toMatchObject({
    name: 'Acme',
    slug: 'acme',
    plan: 'enterprise',
    seatCap: null,
  });
});

test('a rename records only what differs', () => {
  given(founded)
    .when((acme) => renameOrganization(acme, { name: 'Acme', slug: 'apex' }))
    .thenEvents({ type: 'OrganizationRenamed', slug: 'apex' });
  given(founded)
    .when((acme) => renameOrganization(acme, { name: 'Acme' }))
    .thenEvents();
});

test('a plan is set once', () => {
  const set = { type: 'PlanSet', plan: 'pro' };
  given(founded)
    .when((acme) => setPlan(acme, 'pro'))
    .thenEvents(set);
  given(founded, set)
    .when((acme) => setPlan(acme, 'pro'))
    .thenEvents();
});
