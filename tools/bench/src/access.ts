import assert from 'node:assert/strict';
import { createMongoAbility } from '@casl/ability';
import {
  type Access,
  can,
  effectivePermissions,
  type Grant,
  type Permission,
  PERMISSIONS,
  scopeOf,
} from '@countersign/access';
import { Random } from '@countersign/testing';
import { newEnforcer, newModelFromString } from 'casbin';
import { interleave, now, type Size } from './harness/measure';
import { row, spread, verdict } from './harness/report';

const MEMBERS = 10_000;
const ROLES = 100;
const KEYS_PER_ROLE = 20;
const LIBRARIES = Array.from({ length: 10 }, (_, index) => `library ${index}`);
const PERCENT_WITH_OVERRIDE = 20;
/** casbin takes milliseconds for each, so it gets fewer of the questions, and once. */
const QUESTIONS = { all: 100_000, repeats: 20, forCasbin: 1000 };

type Question = [member: string, permission: Permission, library: string];
type Engine = (...question: Question) => boolean;
type Members = Map<string, Access>;

const ORGANIZATION = 'organization';
const placeOf = (permission: Permission, library: string): string =>
  scopeOf(permission) === 'library' ? library : ORGANIZATION;

/** Neither peer knows of overrides or implied keys, so both are given each member's role in each place, and whole roles. */
function rolesByPlace({ organizationRole, libraryRoles }: Access): [place: string, role: Grant][] {
  return [ORGANIZATION, ...LIBRARIES].map((place) => [
    place,
    libraryRoles[place] ?? (organizationRole as Grant),
  ]);
}

const countersign =
  (members: Members): Engine =>
  (member, permission, library) =>
    can(members.get(member) as Access, permission, library);

/** One ability for each role, built beforehand. */
function casl(members: Members, roles: Grant[]): Engine {
  const abilityOf = new Map(
    roles.map((role) => [
      role,
      createMongoAbility([{ action: [...effectivePermissions(role.permissions)] }]),
    ]),
  );
  const abilities = new Map(
    [...members].map(([member, access]) => [
      member,
      new Map(rolesByPlace(access).map(([place, role]) => [place, abilityOf.get(role)])),
    ]),
  );
  return (member, permission, library) =>
    abilities.get(member)?.get(placeOf(permission, library))?.can(permission, 'all') === true;
}

/** Roles with domains. The cheap comparison comes first in the matcher, as casbin advises. */
async function casbin(members: Members, roles: Grant[]): Promise<Engine> {
  const model = newModelFromString(`
    [request_definition]
    r = member, place, permission
    [policy_definition]
    p = role, permission
    [role_definition]
    g = _, _, _
    [policy_effect]
    e = some(where (p.eft == allow))
    [matchers]
    m = r.permission == p.permission && g(r.member, p.role, r.place)`);
  const enforcer = await newEnforcer(model);
  await enforcer.addPolicies(
    roles.flatMap(({ roleId, permissions }) =>
      [...effectivePermissions(permissions)].map((key) => [roleId, key]),
    ),
  );
  await enforcer.addGroupingPolicies(
    [...members].flatMap(([member, access]) =>
      rolesByPlace(access).map(([place, { roleId }]) => [member, roleId, place]),
    ),
  );
  return (member, permission, library) =>
    enforcer.enforceSync(member, placeOf(permission, library), permission);
}

function organizationOf(memberCount: number, random: Random): { roles: Grant[]; members: Members } {
  const roles = Array.from({ length: ROLES }, (_, index): Grant => {
    const permissions = random.shuffled(PERMISSIONS).slice(0, KEYS_PER_ROLE);
    return {
      roleId: `role ${index}`,
      roleName: `Role ${index}`,
      isOwner: false,
      isAdmin: false,
      permissions,
    };
  });
  const members = Array.from({ length: memberCount }, (_, index): [string, Access] => [
    `member ${index}`,
    {
      organizationRole: random.pick(roles),
      libraryRoles: random.percent(PERCENT_WITH_OVERRIDE)
        ? { [random.pick(LIBRARIES)]: random.pick(roles) }
        : {},
      keyPermissions: null,
    },
  ]);
  return { roles, members: new Map(members) };
}

export async function* access(size: Size): AsyncGenerator<string> {
  const random = new Random('access');
  const { roles, members } = organizationOf(size.of(MEMBERS), random);
  const names = [...members.keys()];
  const questions = Array.from({ length: size.of(QUESTIONS.all) }, (): Question => [
    random.pick(names),
    random.pick(PERMISSIONS),
    random.pick(LIBRARIES),
  ]);
  const ours = countersign(members);
  const answers = questions.map((question) => ours(...question));

  const engines = [
    { ask: ours, count: questions.length, repeats: QUESTIONS.repeats },
    { ask: casl(members, roles), count: questions.length, repeats: QUESTIONS.repeats },
    { ask: await casbin(members, roles), count: size.of(QUESTIONS.forCasbin), repeats: 1 },
  ] as const;
  const [own, byCasl, byCasbin] = await interleave(size.rounds, engines, async ({ ask, count, repeats }) => {
    let differing = 0;
    const startedAt = now();
    for (let asked = 0; asked < count * repeats; asked++) {
      const [member, permission, library] = questions[asked % count] as Question;
      if (ask(member, permission, library) !== answers[asked % count]) differing++;
    }
    assert.equal(differing, 0, 'The engines should give the same answers.');
    return (count * repeats) / (now() - startedAt);
  });

  const allowed = Math.round((100 * answers.filter(Boolean).length) / answers.length);
  yield `Access checks in process: ${members.size} members, ${ROLES} roles, ${allowed}% allowed, the same answers`;
  for (const [name, rates] of Object.entries({ Countersign: own, CASL: byCasl, casbin: byCasbin }))
    yield row(name, spread(rates, 'a millisecond'));
  yield verdict('Against CASL', own, byCasl, { atLeast: 1 });
  yield verdict('Against casbin', own, byCasbin, { atLeast: 100 });
}
