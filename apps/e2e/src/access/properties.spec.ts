import { randomUUID } from 'node:crypto';
import { PERMISSIONS } from '@countersign/access';
import { ApiClient, PASSWORD, Tenant } from '@countersign/testing';
import fc from 'fast-check';

const POWERS = ['org:settings:manage', 'org:team:manage', 'org:team:invite', 'organization.api_keys.manage'];
const PRIZES = [
  'components.read',
  'components.update',
  'labels.delete',
  'org:tags:delete',
  'org:billing:read',
];
const SOON = new Date(Date.now() + 3_600_000).toISOString();
const AFTERWARDS = new Date(Date.now() + 7_200_000).toISOString();

const index = fc.nat(59);
const command = (...verbs) =>
  fc.record({
    verb: fc.constantFrom(...verbs),
    actor: index,
    person: index,
    role: index,
    otherRole: index,
    library: index,
    permissions: fc.subarray(PRIZES, { maxLength: 2 }),
    flag: fc.nat(3).map((n) => n === 0),
  });
const pick = (items, n) => items[n % items.length];

/** Sends one generated command. Roles, keys and people that it makes join the world, for later commands to use. */
async function run(world, { verb, permissions, flag, ...picks }) {
  const { api } = pick(world.actors, picks.actor);
  const [role, otherRole] = [pick(world.roles, picks.role), pick(world.roles, picks.otherRole)];
  const member = `members/${pick(world.people, picks.person).id}`;
  const override = `${member}/libraries/${pick(world.libraries, picks.library)}`;
  const until = flag ? SOON : undefined;
  const [method, path, input] = {
    createRole: ['POST', 'roles', { name: randomUUID(), permissions, base_role_id: flag ? otherRole : null }],
    editRole: ['PATCH', `roles/${role}`, { permissions: [...POWERS, ...permissions], is_admin: flag }],
    deleteRole: ['DELETE', `roles/${role}?reassign_to=${otherRole}`],
    setRole: ['PATCH', member, { role_id: role, expires_at: until }],
    makeGuest: ['PATCH', member, { role_id: null }],
    override: ['PUT', override, { role_id: role, expires_at: until }],
    dropOverride: ['DELETE', override],
    invite: ['POST', 'invitations', { email: `${randomUUID()}@example.com`, role_id: role }],
    key: ['POST', 'api-keys', { name: 'Key', permissions: flag ? undefined : [...POWERS, ...permissions] }],
    transfer: [
      'POST',
      'transfer-ownership',
      { user_id: pick(world.people, picks.person).id, former_owner_role_id: role },
    ],
    remove: ['DELETE', member],
    leave: ['POST', 'leave'],
  }[verb];

  const { status, body } = await api.request(method, `${world.path}/${path}`, input);
  expect(status).toBeLessThan(500);
  world.outcomes.add(status < 300 ? verb : body.code);
  if (status !== 201) return status < 300;
  if (verb === 'createRole') world.roles.push(body.id);
  if (verb === 'key') world.actors.push({ api: api.with({ 'x-api-key': body.key }) });
  if (verb === 'invite') {
    const { user } = await new ApiClient(api.url).ok('POST', '/invitations/accept', {
      token: body.token,
      name: 'Puppet',
      password: PASSWORD,
    });
    world.people.push(user);
  }
  return true;
}

const unnamed = ({ id, api }) => ({ id, api: api.with({ 'x-library': undefined }) });

test('no sequence of commands by a non-admin widens their access, or that of anyone they bring in', async () => {
  const outcomes = new Set();
  const verbs = [
    'createRole',
    'editRole',
    'deleteRole',
    'setRole',
    'override',
    'dropOverride',
    'invite',
    'key',
  ];

  await fc.assert(
    fc.asyncProperty(fc.array(command(...verbs), { minLength: 40, maxLength: 40 }), async (commands) => {
      const tenant = await Tenant.create();
      const libraries = [tenant.libraryId, await tenant.library()];
      const own = await tenant.role([...POWERS, 'components.update', 'org:tags:delete']);
      const cage = await tenant.role(['roles.assign', 'components.read']);
      const names = [
        own,
        cage,
        await tenant.role([]),
        await tenant.role(['labels.delete']),
        'Editor',
        'Admin',
        'Owner',
      ];
      const manager = unnamed(await tenant.member(own));
      await tenant.override(manager, cage, libraries[1]);
      const roles = await Promise.all(names.map((name) => tenant.roleId(name)));
      const world = { path: tenant.path, actors: [manager], people: [manager], roles, libraries, outcomes };

      async function accessOf({ id }) {
        const questions = libraries.flatMap((library_id) => [{ library_id }, { library_id, at: AFTERWARDS }]);
        const answers = questions.map(async (question) => {
          const { results } = await tenant.api.ok('POST', `${tenant.path}/access/check`, {
            ...question,
            user_id: id,
            permissions: PERMISSIONS,
          });
          return results
            .filter(({ allowed }) => allowed)
            .map(({ permission }) => `${permission} in ${question.library_id}`);
        });
        return (await Promise.all(answers)).flat();
      }

      const atFirst = new Set(await accessOf(manager));
      const expectNoMore = async (person) =>
        expect((await accessOf(person)).filter((right) => !atFirst.has(right))).toEqual([]);
      for (const each of commands) if (await run(world, each)) await expectNoMore(manager);
      for (const person of world.people) await expectNoMore(person);
    }),
    { seed: 20_261_220, numRuns: 4, endOnFailure: true },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining([...verbs, 'FORBIDDEN']));
});

test('no sequence of commands, sent three at a time, leaves an organization without an Owner', async () => {
  const outcomes = new Set();
  const verbs = ['setRole', 'setRole', 'setRole', 'makeGuest', 'override', 'transfer', 'remove', 'leave'];
  const burst = fc.array(command(...verbs), { minLength: 3, maxLength: 3 });

  await fc.assert(
    fc.asyncProperty(fc.array(burst, { minLength: 8, maxLength: 8 }), async (bursts) => {
      const tenant = await Tenant.create();
      const people = [tenant.owner, await tenant.member('Owner'), await tenant.memberWith(...POWERS)].map(
        unnamed,
      );
      const roles = [await tenant.roleId('Owner'), await tenant.roleId('Admin')];
      const world = {
        path: tenant.path,
        actors: people,
        people,
        roles,
        libraries: [tenant.libraryId],
        outcomes,
      };
      const question = { permissions: ['roles.delete'], at: AFTERWARDS };

      for (const commands of bursts) {
        await Promise.all(commands.map((each) => run(world, each)));
        const answers = await Promise.all(
          people.map(({ api }) => api.request('POST', `${tenant.path}/access/check`, question)),
        );
        expect(answers.map(({ body }) => body.results?.[0].decided_by)).toContain('owner');
      }
    }),
    { seed: 20_261_220, numRuns: 4, endOnFailure: true },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['setRole', 'MUST_HAVE_OWNER']));
});
