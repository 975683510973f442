import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mutation, query, Tenant } from '@countersign/testing';
import { edit, part, reread, setLines } from '../hardware/steps';
import { CHROMIUM } from './browser';
import { draftOrder, step } from './sample-hardware';
import { Visitors } from './visitors';

const SCREENSHOTS = process.env.COUNTERSIGN_TEST_SCREENSHOTS;

const drawing = (text) => ({ name: 'layout.pdf', mimeType: 'application/pdf', buffer: Buffer.from(text) });

/** Checks what a visitor has on the screen for accessibility, and takes its picture if pictures are wanted. */
async function inspect(visitor, name) {
  expect(await visitor.accessibilityViolations()).toEqual([]);
  if (!SCREENSHOTS) return;
  await visitor.page.evaluate('scrollTo(0, 0)');
  await visitor.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: true });
}

async function downloaded(visitor, link) {
  const [download] = await Promise.all([visitor.page.waitForEvent('download'), visitor.click(link)]);
  return readFileSync(await download.path(), 'latin1');
}

async function upload(visitor, opener, label, file) {
  await visitor.press(opener);
  await visitor.field(label).setInputFiles(file);
  await visitor.submit(null, {}, 'Upload');
}

// Each test goes on from the one before it.
(CHROMIUM ? describe : describe.skip)('in a browser, a released board', () => {
  const visitors = new Visitors();
  let tenant, api, person, editor, reviewer, board, product, tenK, capacitor, order;

  const resistor = (value, more) =>
    part(api, `Resistor ${value}K`, {
      specs: [{ name: 'Resistance', value, unit: 'kΩ' }],
      sources: [{ manufacturer: 'Example Passives', mpn: `EP-0603-${value}K` }],
      ...more,
    });
  const linesOf = async (assembly) =>
    (await reread(api, assembly, 'bom { designators doNotPopulate component { name } }')).bom.map(
      ({ component, designators, doNotPopulate }) => [component.name, ...designators, doNotPopulate],
    );

  beforeAll(async () => {
    tenant = await Tenant.create();
    ({ api } = tenant);
    person = await tenant.member('Reviewer');
    tenK = await resistor('10');
    await resistor('12');
    capacitor = await part(api, 'Capacitor 100 nF', { specs: [{ name: 'Voltage', value: '35', unit: 'V' }] });
    [board, product] = [await part(api, 'Sensor board'), await part(api, 'Weather station')];
    const at = (...designators) => ({ designators });
    await api.graphql(
      setLines(board, [tenK, at('R1', 'R2')], [tenK, at('R6')], [capacitor, at('C1')], [capacitor, at('C2')]),
    );
    await api.graphql(setLines(product, [board]));
    const first = await draftOrder(api, 'First build', [tenK, capacitor, board, product], {
      Quality: [person],
    });
    await step(api, 'submitForReview', first);
    await step(person.api, 'approve', first);
    await step(api, 'release', first);
    editor = await visitors.arrive(await tenant.member('Admin'));
    reviewer = await visitors.arrive(person);
  }, 240_000);
  afterEach(() => expect([editor, reviewer].flatMap(({ faults }) => faults.splice(0))).toEqual([]));
  afterAll(() => visitors.close());

  test('is edited line by line, gets a file, and goes into a change order with its parts', async () => {
    await api.graphql(edit(capacitor, { specs: [{ name: 'Voltage', value: '50', unit: 'V' }] }));
    await editor.follow('Components');
    await editor.follow(/Sensor board/);
    await editor.sees('The working copy is the same as release 1.B.');
    await editor.press(`Edit ${tenK.cpn} at R6`);
    await inspect(editor, 'bom-line');
    await editor.submit(null, { 'Replace the part with': [/Resistor 12K/] }, 'Save');
    await editor.submit(`Remove ${capacitor.cpn} at C2`, {}, 'Remove');
    expect(await linesOf(board)).toEqual([
      ['Resistor 10K', 'R1', 'R2', false],
      ['Resistor 12K', 'R6', false],
      ['Capacitor 100 nF', 'C1', false],
    ]);
    await upload(editor, 'Add files', 'Files', drawing('as approved'));
    await editor.sees('R6 swapped', editor.page.getByRole('region', { name: 'Unreleased changes' }));
    await inspect(editor, 'modified');

    await editor.submit(
      'Start a change order',
      { Name: 'Raise R6', 'Reviewers of stage 1': ['Reviewer'] },
      'Save the draft',
    );
    await editor.sees('Changes in 1 part below it');
    await inspect(editor, 'draft-order');
    await editor.press('Add unreleased parts');
    await editor.sees('Capacitor 100 nF', editor.dialog);
    await editor.submit(null, {}, 'Add');
    await editor.press('Submit for review');
    await editor.sees('The review has begun.');
    order = { id: editor.page.url().split('/').at(-1) };
    expect((await api.graphql(query('changeOrders.get', order, 'items { id }'))).items).toHaveLength(3);
  }, 240_000);

  test('is reviewed as a swap, and a vote on what has since changed is not counted', async () => {
    await reviewer.open('/');
    await reviewer.follow(/Raise R6/);
    const swap = reviewer.page.getByRole('group', { name: 'R6 swapped' });
    await reviewer.sees('Resistor 12K', swap);
    expect(await swap.innerText()).toMatch(
      /Resistor 10K.*10 kΩ.*EP-0603-10K.*Resistor 12K.*12 kΩ.*EP-0603-12K/s,
    );
    await reviewer.sees(
      'Weather station',
      reviewer.page.getByRole('region', { name: 'Affected assemblies' }),
    );
    expect(await downloaded(reviewer, reviewer.page.getByRole('link', { name: /^11 bytes/ }))).toBe(
      'as approved',
    );
    await inspect(reviewer, 'redline');

    for (const verb of ['withdraw', 'reset']) await step(api, verb, order);
    await api.graphql(
      mutation('changeOrders.removeItems', {
        changeOrderId: order.id,
        input: { componentIds: [capacitor.id] },
      }),
    );
    await step(api, 'submitForReview', order);
    await reviewer.submit('Approve', {}, 'Approve');
    await reviewer.sees(/Your vote was not counted.*was changed after you opened it/);
    expect((await api.graphql(query('changeOrders.get', order, 'resolution'))).resolution).toBe('pending');
    await reviewer.click(reviewer.page.getByRole('alert').getByLabel('Dismiss'));
    await reviewer.submit('Approve', {}, 'Approve');
    await reviewer.sees('Your approval is recorded.');
  }, 240_000);

  test('keeps each release as it was, whatever happens to the working copy', async () => {
    await editor.page.reload();
    await editor.submit('Release', {}, 'Release');
    await editor.follow(/Sensor board/);
    await upload(editor, 'Replace layout.pdf', 'File', drawing('not approved'));
    await editor.choose('Release', '1.C, Production');
    await editor.sees('R6 swapped', editor.page.getByRole('region', { name: 'Changes since' }));
    const link = (name) => editor.page.getByRole('link', { name, exact: true });
    expect(await downloaded(editor, link('layout.pdf'))).toBe('as approved');
    expect(await downloaded(editor, link('Download the package'))).toMatch(/^PK.*layout\.pdf/s);
    await inspect(editor, 'release-of-board');

    await editor.choose('Release', '1.B, Production');
    await editor.page.reload();
    const bom = editor.page.getByRole('region', { name: 'Bill of materials' });
    await editor.sees('C2', bom);
    expect(await bom.innerText()).not.toContain('12K');
    await editor.click(bom.getByText('Flat list'));
    await editor.sees('35 V', editor.page.getByRole('table', { name: 'Parts through all levels' }));

    await editor.choose('Release', 'Working copy');
    await editor.submit('Discard', {}, 'Discard');
    await editor.sees('The working copy is the same as release 1.C.');
  }, 240_000);

  test('is shown to a supplier as released, at every level', async () => {
    const supplier = await visitors.arrive(await tenant.guest('Supplier'));
    await supplier.follow('Components');
    await supplier.follow(/Weather station/);
    await supplier.sees('Your role shows each component as it was last released');
    await supplier.press('Parts of Sensor board');
    await supplier.sees('35 V');
    await inspect(supplier, 'supplier');
    expect(await supplier.page.getByRole('main').innerText()).not.toMatch(/50 V|Working copy/);
    expect(await supplier.page.getByRole('alert').allInnerTexts()).toEqual([]);
  }, 240_000);

  test('has a library whose rules are set, and into which a part is moved', async () => {
    await editor.follow('Rules');
    await editor.click(editor.page.getByRole('switch', { name: /^Protect released parts/ }));
    await editor.press('Save the policy');
    await editor.choose('Revision scheme', 'A, B, C');
    await editor.press('Save the features');
    await editor.sees('The features are saved.');
    expect(await api.graphql(query('reviewPolicy.get', {}, 'protectReleased allowSelfApproval'))).toEqual({
      protectReleased: true,
      allowSelfApproval: false,
    });

    await editor.follow('Components');
    await editor.press('New component');
    await editor.click(editor.dialog.getByRole('switch', { name: /^Move it in from another system/ }));
    await editor.fill('Revision', 'F');
    await inspect(editor, 'moving-in');
    await editor.submit(null, { Name: 'Wire', Unit: 'm', Status: ['Production'] }, 'Save');
    await editor.sees('The working copy is the same as release F.');
  }, 240_000);
});
