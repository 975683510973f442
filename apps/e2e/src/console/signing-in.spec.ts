import { once } from 'node:events';
import { createServer } from 'node:http';
import { IssueSignInLink } from '@countersign/contracts';
import { ApiClient, PASSWORD, sharedStack, Tenant } from '@countersign/testing';
import { IdentityProvider } from '../sign-in/identity-provider';
import { CHROMIUM } from './browser';
import { Visitors } from './visitors';

(CHROMIUM ? describe : describe.skip)('in a browser', () => {
  const visitors = new Visitors();
  afterEach(async () => expect(await visitors.dismiss()).toEqual([]));
  afterAll(() => visitors.close());

  test('the first Owner comes in by a one-time link, sets a password, and signs out and in again', async () => {
    const { id, owner } = await Tenant.create();
    const { url } = await sharedStack().asOperator(IssueSignInLink, { userId: owner.id, organizationId: id });
    const visitor = await visitors.arrive();
    await visitor.page.goto(url);
    await visitor.follow('Choose a password');
    await visitor.fill('New password', PASSWORD);
    await visitor.press('Set the password');
    await visitor.sees('Your password is set');
    await visitor.press('Account of Owner');
    await visitor.click(visitor.page.getByRole('menuitem', { name: 'Sign out' }));

    await visitor.fill('E-mail address', owner.email);
    await visitor.fill('Password', 'not the password');
    await visitor.press('Sign in');
    await visitor.page.getByRole('alert').waitFor();
    expect(await visitor.accessibilityViolations()).toEqual([]);
    await visitor.page.goto(url);
    await visitor.sees('This link does not work');
    await visitor.signIn(owner, '/roles');
    await visitor.sees('Supplier');
  }, 240_000);

  test('a device is approved after signing in, and an ended sign-in leads back to the sign-in page', async () => {
    const person = await (await Tenant.create()).member('Admin');
    const device = new ApiClient(person.api.url);
    const { code } = await device.ok('POST', '/auth/device/init', { device_name: 'Bench laptop' });
    const visitor = await visitors.arrive(person, `/device?code=${code}`);
    await visitor.sees('Bench laptop');
    expect(await visitor.accessibilityViolations()).toEqual([]);
    await visitor.press('Approve');
    await visitor.follow('See where you are signed in');
    expect(await device.ok('GET', `/auth/device/${code}/poll`)).toMatchObject({
      status: 'complete',
      user_id: person.id,
    });
    await visitor.sees('With a password');

    // This page asks again by itself.
    await visitor.follow('Imports');
    await visitor.sees('Nothing has been imported');
    const { sessions } = await person.api.ok('GET', '/auth/sessions');
    await person.api.ok(
      'DELETE',
      `/auth/sessions/${sessions.find(({ method }) => method === 'password').id}`,
    );
    await visitor.button('Sign in').waitFor();
  }, 240_000);

  test('an admin sets up single sign-on, and a member signs in through it', async () => {
    const [tenant, provider] = [await Tenant.create(), new IdentityProvider()];
    const person = await tenant.member('Viewer');
    const admin = await visitors.arrive(await tenant.member('Admin'), '/settings/sso');
    const replyUrl = await admin.field('Reply URL').inputValue();
    const server = createServer(({ url }, response) => {
      if (!url.startsWith('/sso')) return response.writeHead(404).end();
      const signed = provider.sign(provider.answer(providerUrl + url, { nameId: person.email }));
      response.setHeader('content-type', 'text/html').end(`<form method="post" action="${replyUrl}">
        <button name="SAMLResponse" value="${Buffer.from(signed).toString('base64')}">It is me</button></form>`);
    });
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    const providerUrl = `http://127.0.0.1:${server.address().port}`;

    const member = await visitors.arrive();
    await member.open('/');
    await member.press('Use single sign-on');
    await member.fill('Organization', tenant.slug);
    await member.press('Continue');
    await member.page.getByRole('alert').waitFor();

    await admin.fill('Issuer', provider.entityId);
    await admin.fill('Sign-in URL', `${providerUrl}/sso`);
    await admin.fill('Signing certificate', provider.certificate);
    await admin.press('Save');
    await admin.sees('Single sign-on is set up.');
    await member.press('Continue');
    await member.press('It is me');
    await member.button('Account of Viewer').waitFor();
    expect(member.faults.splice(0).filter((fault) => !fault.startsWith(`Requested ${providerUrl}/`))).toEqual(
      [],
    );
    server.close();
  }, 240_000);
});
