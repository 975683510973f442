import { ApiClient, Tenant } from '@countersign/testing';
import { nodes } from '../hardware/steps';
import { CHROMIUM } from './browser';
import { BOM_FILE } from './sample';
import { Visitors } from './visitors';

(CHROMIUM ? describe : describe.skip)('in a browser, an admin', () => {
  const visitors = new Visitors();
  let tenant, admin, reviewer;

  beforeAll(async () => {
    tenant = await Tenant.create();
    reviewer = await tenant.member('Reviewer');
    admin = await visitors.arrive(await tenant.member('Admin'));
  });
  beforeEach(() => admin.open('/'));
  afterEach(() => expect(admin.faults.splice(0)).toEqual([]));
  afterAll(() => visitors.close());

  test('previews and imports a BOM, builds on it, and puts that up for review', async () => {
    const components = () => nodes(tenant.api, 'components.get', {}, 'name');
    await admin.follow('Components');
    await admin.follow('Import a BOM');
    await admin
      .field('File')
      .setInputFiles({ name: 'bom.csv', mimeType: 'text/csv', buffer: Buffer.from(BOM_FILE) });
    await admin.fill('Assembly', 'Connector board');
    await admin.press('Preview');
    await admin.sees('J1, J2');
    expect(await components()).toEqual([]);
    await admin.press('Import');
    await admin.sees('What happened');
    expect(await components()).toHaveLength(3);

    await admin.follow('Components');
    await admin.submit('New component', { Name: 'Junction box' }, 'Save');
    await admin.press('Edit');
    await admin.pressInDialog('Add a spec');
    await admin.submit(null, { 'Name of spec 1': 'Mass', 'Value of spec 1': '120' }, 'Save');
    await admin.sees('Specs: Mass');
    await admin.submit('Add parts', { Parts: [/Connector board/] }, 'Add parts');
    await admin.press('Parts of Connector board');
    await admin.sees('ED-33A');

    await admin.follow('Change orders');
    const order = {
      Name: 'First release',
      'Components to release': [/ED-33A/],
      'Reviewers of stage 1': ['Reviewer'],
    };
    await admin.submit('New change order', order, 'Save the draft');
    await admin.press('Submit for review');
    await admin.sees('The review has begun.');
    expect(
      await nodes(reviewer.api, 'changeOrders.findAll', { filter: { awaitingMyReview: true } }, 'name'),
    ).toEqual([{ name: 'First release' }]);
  }, 240_000);

  test('takes a decision from its draft to a shared capsule', async () => {
    await admin.follow('Decisions');
    await admin.submit(
      'New decision',
      { Statement: 'Use metric screws', Rationale: 'One set of tools' },
      'Save the draft',
    );
    await admin.submit('Change what it governs', { Categories: ['Component'] }, 'Save');
    await admin.sees('Every component in this category');
    await admin.submit('Accept', { Note: 'Agreed' }, 'Accept');
    await admin.submit('New memory', { 'What was learned': 'An inch screw stripped a thread' }, 'Save');
    await admin.follow('Tasks');
    await admin.submit(
      'New task',
      { Title: 'Clear the stores', 'Decisions that it carries out': ['Use metric screws'] },
      'Save',
    );
    await admin.follow('Graph');
    await admin.press('Decision: Use metric screws');
    await admin.sees('implements');

    await admin.follow('Capsules');
    await admin.submit(
      'New capsule',
      { Name: 'Fasteners', Decisions: ['Use metric screws'], Memories: [/An inch screw/] },
      'Save the draft',
    );
    await admin.submit('Freeze', {}, 'Freeze');
    await admin.press('Share');
    await admin.pressInDialog('Make the link');
    const stranger = await visitors.arrive();
    await stranger.page.goto(await admin.field('Link').inputValue());
    await stranger.sees('An inch screw stripped a thread');
    const [download] = await Promise.all([
      stranger.page.waitForEvent('download'),
      stranger.press('Markdown'),
    ]);
    expect(download.suggestedFilename()).toMatch(/\.md$/);

    await admin.pressInDialog('Done');
    await admin.submit('Revoke', {}, 'Revoke');
    await stranger.page.reload();
    await stranger.sees('This is not available');
    expect(stranger.faults).toEqual([]);
  }, 240_000);

  test('overrides a role in one library, and issues and revokes a key', async () => {
    await admin.follow('Team');
    await admin.follow('Reviewer');
    await admin.submit(/^Set a role in/, { Role: ['Supplier'] }, 'Save');
    await admin.sees('Override');
    expect((await reviewer.api.request('GET', '/decisions')).status).toBe(403);

    await admin.follow('Team');
    await admin.follow('API keys');
    await admin.press('New API key');
    await admin.fill('Name', 'Nightly export');
    await admin.pressInDialog('Issue the key');
    const client = new ApiClient(tenant.api.url, { 'x-api-key': await admin.field('API key').inputValue() });
    expect((await client.ok('GET', '/me')).user.name).toBe('Admin');
    await admin.pressInDialog('Done');
    await admin.submit('Revoke Nightly export', {}, 'Revoke');
    expect((await client.request('GET', '/me')).status).toBe(401);
  }, 240_000);
});
