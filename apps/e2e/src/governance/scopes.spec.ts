import { part } from '../hardware/steps';
import { draft, refusal } from '../knowledge/steps';
import { governanceOf, GovernedLibrary, setScope } from './steps';

let library, api, tenant;
beforeAll(async () => {
  library = await GovernedLibrary.create();
  ({ api, tenant } = library);
});

const refused = (client, { id }, body) => refusal(client, 'PATCH', `/decisions/${id}/scope`, body);
const holderOf = (verb) => tenant.keyWith('components.read', 'org:decisions:read', `org:decisions:${verb}`);

test('a writer scopes a proposal; once it is accepted, widening is accepting and narrowing is deprecating', async () => {
  const [writer, acceptor, deprecator] = await Promise.all(['update', 'accept', 'deprecate'].map(holderOf));
  const [one, two] = [await part(api, 'One'), await part(api, 'Two')];
  const decision = await draft(api, 'Use lead-free solder.');
  expect(await refused(acceptor, decision, { component_ids: [one.id] })).toBe('403 FORBIDDEN');
  await setScope(writer, decision, { component_ids: [one.id] });
  await api.ok('POST', '/decisions/accept', { id: decision.id });

  const [wider, narrower] = [
    { component_ids: [one.id, two.id] },
    { component_ids: [two.id], note: 'Exempt' },
  ];
  expect(await refused(writer, decision, wider)).toBe('403 FORBIDDEN');
  await setScope(acceptor, decision, wider);
  expect(await refused(acceptor, decision, narrower)).toBe('403 FORBIDDEN');
  expect(await refused(deprecator, decision, { component_ids: [] })).toBe('400 VALIDATION_FAILED');
  expect(await refused(deprecator, decision, { ...narrower, version: 1 })).toBe('409 VERSION_CONFLICT');

  expect(await setScope(deprecator, decision, narrower)).toMatchObject({
    targets: [{ type: 'component', id: two.id, name: `${two.cpn} Two` }],
    history: [
      {},
      { added: [{ id: two.id }] },
      { removed: [{ id: one.id }], note: 'Exempt', actor_name: 'Owner' },
    ],
  });
  await api.ok('POST', '/decisions/deprecate', { id: decision.id });
  expect(await refused(api, decision, wider)).toBe('409 INVALID_TRANSITION');
});

test('a scope holds only things of its own library, and shows only what the caller may read', async () => {
  const screw = await part(api);
  const stranger = await part(api.with({ 'x-library': await tenant.library() }));
  const decision = await draft(api, 'Anything');
  expect(await refused(api, decision, { component_ids: [stranger.id] })).toBe('400 VALIDATION_FAILED');
  expect(await refused(api, decision, { label_ids: [screw.id] })).toBe('400 VALIDATION_FAILED');

  await setScope(api, decision, { label_ids: [(await library.label(screw, 'secret')).id] });
  const writer = await holderOf('update');
  expect(await refused(writer, decision, { label_ids: [] })).toBe('403 FORBIDDEN');
  expect((await setScope(writer, decision, { component_ids: [screw.id] })).targets).toMatchObject([
    { id: screw.id },
  ]);
  expect((await api.ok('GET', `/decisions/${decision.id}/scope`)).targets).toHaveLength(2);
});

test('a successor takes over what its predecessor governed', async () => {
  const screw = await part(api);
  const old = await library.decide('Torque to 2 Nm.', { component_ids: [screw.id] });
  const { id } = await api.ok('POST', '/decisions/supersede', { id: old.id, statement: 'Torque to 3 Nm.' });
  await api.ok('POST', '/decisions/accept', { id });

  expect((await governanceOf(api, await library.order(screw))).decisions).toMatchObject([
    { decision: { id } },
  ]);
  expect((await api.ok('GET', `/decisions/${id}/scope`)).history).toMatchObject([
    { inherited_from_id: old.id },
  ]);
});
