import { SetPlan } from '@countersign/contracts';
import { PASSWORD, query, Receiver, sharedStack, Tenant } from '@countersign/testing';
import { edit, part } from '../hardware/steps';
import { CHROMIUM } from './browser';
import { draftOrder, step } from './sample-hardware';
import { Visitors } from './visitors';

const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';

(CHROMIUM ? describe : describe.skip)('in a browser', () => {
  const visitors = new Visitors();
  let tenant;

  beforeEach(async () => {
    tenant = await Tenant.create();
  });
  afterEach(async () => expect(await visitors.dismiss()).toEqual([]));
  afterAll(() => visitors.close());

  const libraryPath = async () => `/libraries/${(await tenant.api.ok('GET', '/projects'))[0].slug}`;

  test('an admin makes a role and invites someone into it, who is refused what it lacks', async () => {
    await part(tenant.api, 'Hinge');
    const admin = await visitors.arrive(await tenant.member('Admin'), '/roles');
    const key = (name) => admin.page.locator(`input[value="${name}"]`);
    await admin.follow('New role');
    await admin.fill('Name', 'Parts clerk');
    await admin.press('Select all in Components');
    await admin.sees('1 sensitive permission');
    await admin.press('Deselect all in Components');
    await key('components.create').check();
    expect(await key('components.read').isChecked()).toBe(true);
    await admin.press('Create the role');
    await admin.sees('The role is created.');

    await admin.follow('Team');
    await admin.press('Invite');
    await admin.fill('E-mail address', `clerk@${tenant.slug}.example`);
    await admin.choose('Role', 'Parts clerk');
    expect(await admin.accessibilityViolations()).toEqual([]);
    await admin.pressInDialog('Invite');
    const link = await admin.field('Invitation link').inputValue();
    await admin.pressInDialog('Done');

    const clerk = await visitors.arrive();
    await clerk.page.goto(link);
    await clerk.fill('Your name', 'Stores clerk');
    await clerk.fill('Password', PASSWORD);
    await clerk.press('Join');
    await clerk.follow('Components');
    await clerk.follow(/Hinge/);
    await clerk.sees('Version 1');
    expect(await clerk.page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual([
      'My reviews',
      'Components',
      'Roles',
    ]);
    expect(await clerk.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual([]);
    await clerk.open(`${await libraryPath()}/change-orders`);
    await clerk.sees('You don’t have access to this');
    await clerk.sees('change_orders.read');

    const { sessions } = await (await clerk.page.request.get(`${tenant.api.url}/auth/sessions`)).json();
    expect(sessions).toMatchObject([{ method: 'password' }]);

    await admin.open('/team');
    await admin.follow('Stores clerk');
    await admin.follow('Check their access');
    await admin.sees('"Parts clerk" does not grant change_orders.read.');
  }, 240_000);

  test('an admin sees who gains by an edit of a role, then deletes it and moves its holders', async () => {
    const clerk = await tenant.member(await tenant.role(['components.read'], 'Parts clerk'));
    const admin = await visitors.arrive(
      await tenant.member('Admin'),
      `/roles/${await tenant.roleId('Parts clerk')}`,
    );
    const readOrders = async () =>
      (
        await clerk.api.request('POST', '/graphql', {
          query: query('changeOrders.findAll', {}, 'connection { totalCount }'),
        })
      ).body.errors?.[0].extensions.code ?? 'allowed';
    await admin.page.locator('input[value="change_orders.read"]').check();
    await admin.press('Review and save');
    await admin.sees('Read change orders', admin.page.getByRole('row', { name: /Parts clerk/ }));
    expect(await readOrders()).toBe('FORBIDDEN');
    await admin.pressInDialog('Save');
    await admin.sees('The role is saved.');
    expect(await readOrders()).toBe('allowed');

    await admin.press('Delete');
    await admin.sees('1 person has this role');
    await admin.choose('Move its holders to', 'Viewer');
    await admin.pressInDialog('Delete');
    await admin.sees('The role is deleted.');
    expect((await tenant.api.ok('GET', `${tenant.path}/members/${clerk.id}`)).role_name).toBe('Viewer');
  }, 240_000);

  test('a reviewer finds a change order, reads what it changes, approves it and rejects another', async () => {
    const { api } = tenant;
    const person = await tenant.member('Reviewer');
    const [fuse, relay] = [await part(api, 'Fuse'), await part(api, 'Relay')];
    await api.graphql(edit(fuse, { specs: [{ name: 'Rating', value: '16', unit: 'A' }] }));
    const order = await draftOrder(api, 'Release the fuse', [fuse], { Quality: [person] }, MARKUP);
    const other = await draftOrder(api, 'Release the relay', [relay], { Quality: [person] });
    for (const each of [order, other]) await step(api, 'submitForReview', each);
    const verdictOn = ({ id }) =>
      api.graphql(query('changeOrders.get', { id }, 'resolution reviewers { note }'));

    const reviewer = await visitors.arrive(person);
    await reviewer.follow(/Release the fuse/);
    await reviewer.sees('16 A');
    await reviewer.sees(MARKUP);
    expect(await reviewer.button('Withdraw').count()).toBe(0);

    const { keyboard } = reviewer.page;
    await reviewer.button('Approve').press('Enter');
    await reviewer.page.locator('textarea[name=note]:focus').waitFor();
    await keyboard.type('Matches the wiring.');
    for (const key of ['Tab', 'Tab', 'Enter']) await keyboard.press(key);
    await reviewer.sees('Your approval is recorded.');
    expect(await verdictOn(order)).toEqual({
      resolution: 'approved',
      reviewers: [{ note: 'Matches the wiring.' }],
    });
    await reviewer.dialog.waitFor({ state: 'detached' });
    expect(await reviewer.button('Approve').count()).toBe(0);

    await reviewer.follow('My reviews');
    await reviewer.follow(/Release the relay/);
    await reviewer.press('Reject');
    await reviewer.fill('Note', 'The coil voltage is wrong.');
    await reviewer.pressInDialog('Reject');
    await reviewer.sees('Your rejection is recorded.');
    expect((await verdictOn(other)).resolution).toBe('rejected');
    await reviewer.follow('My reviews');
    await reviewer.sees('Nothing needs your vote');
  }, 240_000);

  test('an admin adds a webhook, sees it fail, and retries it', async () => {
    const receiver = await Receiver.start((_request, response) => void response.writeHead(500).end(MARKUP));
    // With its animations, so that dialogs take their time to open and close.
    const admin = await visitors.arrive(await tenant.member('Admin'), '/webhooks', {
      reducedMotion: 'no-preference',
    });
    await admin.press('Add an endpoint');
    await admin.fill('Name', 'ERP');
    await admin.fill('URL', 'not-a-scheme://example');
    await admin.pressInDialog('Add');
    await admin.dialog.getByRole('alert').waitFor();
    await admin.fill('URL', receiver.url);
    await admin.pressInDialog('Add');
    const secret = await admin.field('Signing secret').inputValue();
    await admin.pressInDialog('Done');
    await admin.follow('ERP');
    await admin.sees('Nothing has been sent yet');

    // Without this, the schedule's own retry could be what succeeds.
    const [{ id }] = (await tenant.api.with({ 'x-library': undefined }).ok('GET', '/v1/webhooks')).webhooks;
    await tenant.api.ok('PATCH', `/v1/webhooks/${id}`, { max_retries: 0 });
    await part(tenant.api, 'Bracket');
    await admin.sees('Failed', admin.page.getByRole('table'));
    await admin.page.getByRole('img', { name: '0 attempts succeeded and 1 failed' }).waitFor();
    await admin.follow('components.created');
    await admin.page.reload();
    await admin.sees(MARKUP, admin.dialog.getByRole('group', { name: 'Answer' }));
    await admin.sees('Bracket', admin.dialog.getByRole('group', { name: 'Request' }));
    expect(await admin.accessibilityViolations()).toEqual([]);

    receiver.respond = () => 200;
    await admin.pressInDialog('Retry now');
    await admin.sees('HTTP 200', admin.dialog);
    const [first, second] = receiver.requests;
    expect([receiver.requests.length, second.headers['webhook-id']]).toEqual([
      2,
      first.headers['webhook-id'],
    ]);
    await admin.pressInDialog('Close');

    await admin.press('Send a test');
    await admin.pressInDialog('Send');
    await admin.sees('The receiver took it');
    await admin.pressInDialog('Done');
    await admin.press('Rotate the secret');
    await admin.pressInDialog('Rotate');
    const rotated = await admin.field('New signing secret').inputValue();
    expect([secret, rotated]).toEqual([
      expect.stringMatching(/^whsec_/),
      (await tenant.api.ok('GET', `/v1/webhooks/${id}`)).signing_secret,
    ]);
    expect(rotated).not.toBe(secret);
    await admin.pressInDialog('Done');
    await admin.press('Recover');
    await admin.pressInDialog('Recover');
    await admin.sees('0 deliveries queued');
  }, 240_000);

  test('a supplier who is a guest of one library reads its parts, and is offered nothing else', async () => {
    await Promise.all([part(tenant.api, 'Gasket'), tenant.library('secret')]);
    const supplier = await visitors.arrive(await tenant.guest('Supplier'));
    const { page } = supplier;
    await supplier.follow('Components');
    await supplier.follow(/Gasket/);
    await supplier.sees('No assembly uses it');
    await supplier.settled();
    expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
    expect(await page.getByRole('main').getByRole('button').allInnerTexts()).toEqual([]);
    await supplier.jumpTo('/libraries/secret/components');
    await supplier.sees('Page not found');
  }, 240_000);

  test('after a downgrade, roles are shown but cannot be changed', async () => {
    await tenant.role(['components.read'], 'Parts clerk');
    const person = await tenant.member('Admin');
    await sharedStack().asOperator(SetPlan, { organizationId: tenant.id, plan: 'pro' });
    const admin = await visitors.arrive(person, '/roles');
    await admin.sees('Roles are read-only on this plan');
    expect(await admin.page.getByRole('link', { name: 'New role' }).count()).toBe(0);
    await admin.follow('Parts clerk');
    await admin.sees('Summary');
    expect(await admin.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual([]);
  }, 240_000);
});
