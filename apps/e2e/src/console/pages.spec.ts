import { join } from 'node:path';
import { CHROMIUM } from './browser';
import { createSample } from './sample';
import { Visitors } from './visitors';

const SCREENSHOTS = process.env.COUNTERSIGN_TEST_SCREENSHOTS;

/** Each page with its address, and some text that only its own data can put there. */
const PAGES = {
  reviews: [(s) => s.library, 'Uprate the bulk capacitors'],
  components: [(s) => `${s.library}/components`, 'Shunt resistor'],
  assembly: [(s) => `${s.library}/components/${s.controller.id}`, 'Screw M3'],
  part: [(s) => `${s.library}/components/${s.capacitor.id}`, 'approved by Electrical lead'],
  release: [(s) => `${s.library}/components/${s.capacitor.id}?release=2`, 'Download the package'],
  rules: [(s) => `${s.library}/rules`, 'Protect released parts'],
  'change-orders': [(s) => `${s.library}/change-orders`, 'Release the first parts'],
  'change-order': [(s) => `${s.library}/change-orders/${s.order.id}`, 'under the lid’s dome'],
  draft: [(s) => `${s.library}/change-orders/${s.draft.id}`, 'its first release'],
  imports: [(s) => `${s.library}/imports`, 'Connector board'],
  'new-import': [(s) => `${s.library}/imports/new`, 'Decimal mark'],
  import: [(s) => `${s.library}/imports/${s.job.id}`, 'ED-33A'],
  decisions: [(s) => `${s.library}/decisions`, '1.5 times'],
  decision: [(s) => `${s.library}/decisions/${s.derating.id}`, 'Three returned units'],
  memories: [(s) => `${s.library}/memories`, 'A tall choke'],
  memory: [(s) => `${s.library}/memories/${s.memory.id}`, 'twice their working voltage'],
  conflicts: [(s) => `${s.library}/conflicts`, 'different margins'],
  conflict: [(s) => `${s.library}/conflicts/${s.conflict.id}`, 'different margins'],
  capsules: [(s) => `${s.library}/capsules`, '2 decisions, 1 memory'],
  capsule: [(s) => `${s.library}/capsules/${s.capsule.id}`, 'The lid clears'],
  tasks: [(s) => `${s.library}/tasks`, 'Find a second source'],
  task: [(s) => `${s.library}/tasks/${s.task.id}`, 'twice their working voltage'],
  graph: [(s) => `${s.library}/graph`, 'Power stage'],
  neighborhood: [(s) => `${s.library}/graph?focus=${s.derating.id}`, 'explains'],
  search: [() => '/search?query=capacitor', 'Find a second source'],
  notifications: [() => '/notifications', 'Uprate the bulk capacitors'],
  team: [() => '/team', 'Lab technician'],
  person: [(s) => `/team/${s.author.id}`, 'From the organization'],
  invitations: [() => '/team/invitations', 'buyer@example.com'],
  'api-keys': [() => '/team/api-keys', 'All of its holder’s access'],
  access: [(s) => `/team/access?person=${s.author.id}&search=change`, 'is an admin role'],
  roles: [() => '/roles', 'Test technician'],
  role: [(s) => `/roles/${s.roleId}`, 'Implied by'],
  'new-role': [() => '/roles/new?from=auditor', 'Same as'],
  webhooks: [() => '/webhooks', 'Engineering wiki'],
  webhook: [(s) => `/webhooks/${s.webhook.id}`, 'Delivered'],
  events: [() => '/webhooks/events', 'Superseded'],
  audit: [() => '/audit', 'Release the power board'],
  settings: [() => '/settings', 'Enterprise'],
  sso: [() => '/settings/sso', 'Signing certificate'],
  account: [() => '/account', 'Chrome on '],
  shared: [(s) => `/shared/${s.share.token}`, 'Three returned units'],
  invitation: [(s) => `/invitation#${s.invitation.token}`, 'Join Example Drives'],
  'not-found': [() => '/nowhere', 'nothing at this address'],
};

/** Checking all of them twice would double the time. */
const IN_THE_DARK = ['change-order', 'decision', 'new-import', 'webhook', 'graph'];

(CHROMIUM ? describe : describe.skip)('in a browser, the page', () => {
  const visitors = new Visitors();
  let sample, visitor;

  beforeAll(async () => {
    sample = await createSample();
    visitor = await visitors.arrive(sample.reviewer);
  }, 240_000);
  afterAll(() => visitors.close());

  const photograph = (name) =>
    SCREENSHOTS && visitor.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });

  test.each(Object.keys(PAGES))('%s shows its data, passes axe and fits a phone', async (name) => {
    const [{ page }, [pathOf, text]] = [visitor, PAGES[name]];
    await page.emulateMedia({ colorScheme: 'light' });
    await page.setViewportSize({ width: 1360, height: 860 });
    // By way of an empty page, so that nothing of the last one can be taken for this one.
    await visitor.jumpTo('/nowhere');
    await visitor.sees('Page not found');
    await visitor.jumpTo(pathOf(sample));
    await visitor.sees(text, page.getByRole('main'));
    await visitor.settled();
    await photograph(name);
    const found = [
      ...(await page.getByRole('alert').allInnerTexts()),
      ...(await visitor.accessibilityViolations()),
    ];

    if (IN_THE_DARK.includes(name)) {
      await page.emulateMedia({ colorScheme: 'dark' });
      await page.locator('html[data-mantine-color-scheme=dark]').waitFor();
      await photograph(`${name}.dark`);
      found.push(...(await visitor.accessibilityViolations()));
    }

    await page.setViewportSize({ width: 375, height: 800 });
    await photograph(`${name}.phone`);
    expect([...found, ...visitor.faults.splice(0)]).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  });
});
