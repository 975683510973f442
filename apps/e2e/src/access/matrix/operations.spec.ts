import {
  can,
  CATALOGUE,
  effectivePermissions,
  isReadOnly,
  NO_ACCESS,
  PERMISSIONS,
  SYSTEM_ROLES,
} from '@countersign/access';
import * as contracts from '@countersign/contracts';
import { Broker, ServiceClient } from '@countersign/messaging';
import { ApiClient, sharedStack, Tenant } from '@countersign/testing';
import { gatewayNatsUrl } from '../gateway-nats-url';
import { graphqlOperations } from './graphql-operations';
import { nestedOperation } from './nested-operations';
import { Records, targetOf } from './records';
import { restOperations } from './rest-operations';
import { sampleOf } from './samples';

/** What needs no credential, with its status for a made-up input. Each is a decision, so a new one fails until it is named here. */
const OPEN = {
  AcceptInvitation: 404,
  PreviewInvitation: 404,
  OpenShare: 404,
  ExportShare: 404,
  SignIn: 401,
  SignInWithLink: 404,
  StartDeviceSignIn: 200,
  PollDeviceSignIn: 200,
  GetSamlMetadata: 404,
  StartSamlSignIn: 404,
  FinishSamlSignIn: 404,
};

/** The commands that someone who only reads may send, because they change nothing but that person's own affairs. */
const PERSONAL = [
  'LeaveOrganization',
  'SetPassword',
  'SignOut',
  'EndSession',
  'ApproveDevice',
  'MarkNotifications',
  'SetNotificationPreferences',
];

/** Commands whose permission depends on their input, so that their handlers check it; each with an input that needs one. */
const CHECKED_IN_HANDLER = {
  ArchiveChangeOrder: {},
  ResetChangeOrder: {},
  AttachLabels: {},
  DetachLabels: {},
  SetDecisionScope: { componentIds: [crypto.randomUUID()] },
};

/** The steps of an upload, which the gateway sends on its own before and after `AttachFile`. */
const UPLOAD_STEPS = ['CheckUpload', 'EndUpload', 'WriteChunk'];

/** Keys that no message declares. Handlers check them. */
const UNDECLARED = ['change_orders.delete', 'change_orders.reset', 'comments.moderate', 'org:tags:attach'];

const ROLES = [...Object.values(SYSTEM_ROLES), { name: 'Nobody', isAdmin: false, permissions: [] }];

const isInternal = ({ spec }) => ['service', 'operator'].includes(spec.permission);
const isOpen = ({ spec }) => spec.permission === 'anyone';
const namesOf = (messages) => [...new Set(messages.map(({ name }) => name))].sort();

let broker, world, stranger;

const declared = Object.values(contracts).filter((each) => each?.spec);
const exposed = [...restOperations(), ...(await graphqlOperations())];
const nested = declared.filter(
  (message) => !isInternal(message) && !exposed.some((each) => each.message === message),
);
const operations = [
  ...exposed,
  ...nested.map((message) => nestedOperation(message, () => new ServiceClient(broker))),
];

async function newWorld() {
  const tenant = await Tenant.create();
  await tenant.role([], 'Nobody');
  const people = await Promise.all(
    ROLES.map(({ name }) => (name === 'Owner' ? tenant.owner : tenant.member(name))),
  );
  return { tenant, people, records: new Records(tenant, exposed) };
}

beforeAll(async () => {
  broker = await Broker.connect(gatewayNatsUrl(sharedStack()), 'gateway');
  [world, stranger] = await Promise.all([newWorld(), Tenant.create()]);
  await world.records.renewAll();
});

afterAll(() => broker.close());

describe('every message is classified', () => {
  test('none of the services’ or the operator’s is exposed, and only queries and the steps of an upload are nested', () => {
    expect(exposed.filter(({ message }) => isInternal(message)).map(({ label }) => label)).toEqual([]);
    expect(namesOf(nested.filter(({ spec }) => spec.kind === 'command'))).toEqual(UPLOAD_STEPS);
  });

  test('those that need no credential are known', () => {
    expect(namesOf(operations.map(({ message }) => message).filter(isOpen))).toEqual(
      Object.keys(OPEN).sort(),
    );
  });

  test('every key opens some operation', () => {
    const guards = new Set(declared.map(({ spec }) => spec.permission));
    const opensOne = (key) =>
      guards.has(key) ||
      (key.startsWith('org:') && [...effectivePermissions([key])].some((each) => guards.has(each)));
    const idle = PERMISSIONS.filter((key) => !opensOne(key) && !CATALOGUE[key].equivalents.some(opensOne));
    expect(idle.sort()).toEqual(UNDECLARED);
  });

  test('a command needs more than a permission to read, or is known not to', () => {
    const weak = declared.filter(
      ({ spec }) =>
        spec.kind === 'command' && (spec.permission === 'any-member' || isReadOnly(spec.permission)),
    );
    expect(namesOf(weak)).toEqual([...PERSONAL, ...Object.keys(CHECKED_IN_HANDLER)].sort());
  });
});

const cases = (chosen) =>
  operations.filter(({ message }) => chosen(message)).map((operation) => [operation.label, operation]);

test.each(cases(isOpen))('%s gives nothing for an input that was made up', async (_, { message, send }) => {
  const { status, body } = await send(
    new ApiClient(stranger.api.url),
    world.records.idsFor(message, stranger),
  );
  expect([status, body.token]).toEqual([OPEN[message.name], undefined]);
});

/** Sends as another organization's Owner: naming ours, and then naming their own but with our ids. */
async function expectStrangerKeptOut({ message, send }, { tenant, records }) {
  const sent = [];
  const noting = (idFor) => (field) => sent[sent.push(idFor(field)) - 1];
  const [intruding, borrowing] = await Promise.all([
    send(
      stranger.api.with({ 'x-organization': tenant.id, 'x-library': tenant.libraryId }),
      records.idsFor(message, tenant),
    ),
    send(stranger.api, noting(records.idsFor(message, stranger))),
  ]);
  expect(intruding.code).toBe('organization_not_found');
  expect(borrowing.status).toBeLessThan(500);
  if (targetOf(message))
    expect([borrowing.status, borrowing.code]).toEqual([404, expect.stringMatching(/_not_found$/)]);
  const ours = [tenant.id, tenant.libraryId, tenant.owner.id, ...records.ids.values()];
  expect(ours.filter((id) => !sent.includes(id) && JSON.stringify(borrowing.body).includes(id))).toEqual([]);
}

test.each(cases((message) => !isOpen(message)))('%s', async (_, { message, send }) => {
  const endsAccess = message === contracts.LeaveOrganization || message === contracts.SignOut;
  const { tenant, people, records } = endsAccess ? await newWorld() : world;
  const { permission, kind } = message.spec;
  const target = targetOf(message);
  const targetKind = target?.kinds[0];
  // An input that the gateway refused would never reach a guard.
  contracts.parse(message, sampleOf(message));

  const isMissing = ({ code }) => target && [`${targetKind}_not_found`, 'subject_not_found'].includes(code);
  const attempt = ({ api }) =>
    send(
      targetKind === 'library' ? api.with({ 'x-library': records.ids.get('library') }) : api,
      records.idsFor(message, tenant),
      CHECKED_IN_HANDLER[message.name],
    );
  const verdictOf = (outcome) => {
    if (outcome.status === 403 && outcome.detail === `This needs the permission ${permission}.`)
      return 'refused';
    return outcome.status >= 500 || outcome.status === 401 || isMissing(outcome)
      ? JSON.stringify(outcome.body)
      : 'let in';
  };

  // One at a time, since a caller who is let in may delete the record.
  const verdicts = {};
  for (const [index, { name, permissions }] of [...ROLES.entries()].reverse()) {
    let outcome = await attempt(people[index]);
    if (isMissing(outcome)) outcome = await records.renew(targetKind).then(() => attempt(people[index]));
    verdicts[name] = verdictOf(outcome);
    // The first caller has shown that the record exists, and cannot have deleted it.
    if (name === 'Nobody') await expectStrangerKeptOut({ message, send }, { tenant, records });
    if (kind === 'command' && permissions.every(isReadOnly) && !PERSONAL.includes(message.name)) {
      expect([name, outcome.status]).toEqual([name, 403]);
    }
  }
  const holds = (role) =>
    permission === 'any-member' || can({ ...NO_ACCESS, organizationRole: role }, permission, null);
  expect(verdicts).toEqual(
    Object.fromEntries(ROLES.map((role) => [role.name, holds(role) ? 'let in' : 'refused'])),
  );
});
