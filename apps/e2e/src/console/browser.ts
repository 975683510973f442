import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Json, PASSWORD, type Person, sharedStack } from '@countersign/testing';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';

/** Set by the global set-up; empty if there is no browser. */
export const CHROMIUM = process.env.COUNTERSIGN_TEST_CHROMIUM;

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const COUNT_REQUESTS = `{
  const { fetch } = window;
  window.openRequests = 0;
  window.fetch = (...request) => (openRequests++, fetch(...request).finally(() => openRequests--));
}`;

/**
 * It looks after two frames and a gap in the page's work, since React and Mantine finish a change in later tasks.
 * The wait for a gap is limited, because a browser need never report one.
 */
const IS_AT_REST = `(async () => {
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 2000 }));
  return (
    !window.openRequests &&
    !document.querySelector('[aria-busy=true], button[data-loading]') &&
    !document.getAnimations().some((each) => each instanceof CSSTransition)
  );
})()`;

const TIMEOUT_MS = 60_000;

export const launch = (): Promise<Browser> => chromium.launch({ executablePath: CHROMIUM, args: QUIET });

/**
 * One person's browser, which notes whatever a page should never do. Like a person, it acts only on a page that has
 * come to rest, and never on what lies behind a dialog.
 */
export class Visitor {
  /** Uncaught errors, breaches of the content security policy, and requests to other hosts. */
  readonly faults: string[] = [];
  private readonly origin = sharedStack().local.url;

  private constructor(readonly page: Page) {
    page.on('pageerror', (error) => this.faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/i.test(message.text()) && this.faults.push(message.text()),
    );
    page.on(
      'request',
      (request) => request.url().includes(this.origin) || this.faults.push(`Requested ${request.url()}`),
    );
  }

  static async arrive(browser: Browser, options: BrowserContextOptions = {}): Promise<Visitor> {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 860 },
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    await context.addInitScript(COUNT_REQUESTS);
    return new Visitor(await context.newPage());
  }

  /** Opens a page of the console, by way of the sign-in page. */
  async signIn({ email }: Pick<Person, 'email'>, path = '/'): Promise<void> {
    await this.open(path);
    await this.fill('E-mail address', email);
    await this.fill('Password', PASSWORD);
    await this.press('Sign in');
    await this.page.waitForURL(({ pathname }) => !pathname.endsWith('/sign-in'));
  }

  async open(path: string): Promise<void> {
    await this.page.goto(`${this.origin}/console${path}`);
  }

  /** Goes to an address as the back button would. Loading the console and axe anew for each page takes twice as long. */
  async jumpTo(path: string): Promise<void> {
    await this.page.evaluate(
      `history.pushState(null, '', ${JSON.stringify(`/console${path}`)}); dispatchEvent(new PopStateEvent('popstate'))`,
    );
  }

  get dialog(): Locator {
    return this.page.getByRole('dialog');
  }

  /** The page, but only while no dialog covers it: one that is still closing is waited for. */
  private get uncovered(): Locator {
    return this.page.locator('body:not(:has([role=dialog]))');
  }

  /** An input of the open dialog, or else of the page, by its label, which may end in the star of a required one. */
  field(label: string, within = this.dialog.or(this.uncovered)): Locator {
    return within.getByLabel(new RegExp(`^${label}( \\*)?$`)).and(this.page.locator('input, textarea'));
  }

  button(name: string | RegExp, within = this.uncovered): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  /** Presses a button of the page. */
  press(name: string | RegExp): Promise<void> {
    return this.click(this.button(name));
  }

  /** Presses a button of the dialog, which often has the name of the one that opened it. */
  pressInDialog(name: string): Promise<void> {
    return this.click(this.button(name, this.dialog));
  }

  follow(name: string | RegExp): Promise<void> {
    return this.click(this.uncovered.getByRole('link', { name, exact: true }).first());
  }

  async click(target: Locator): Promise<void> {
    await this.prepare();
    await target.click();
  }

  async fill(label: string, text: string, within?: Locator): Promise<void> {
    await this.prepare();
    await this.field(label, within).fill(text);
  }

  async choose(label: string, option: string | RegExp, within?: Locator): Promise<void> {
    await this.click(this.field(label, within));
    await this.click(this.page.getByRole('option', { name: option, exact: true }));
    // A list that takes several choices stays open over what is below it.
    await this.field(label, within).blur();
    await this.page.getByRole('listbox').waitFor({ state: 'hidden' });
  }

  /** Opens a dialog, unless one is open, fills it in and sends it. A list holds the options to choose. */
  async submit(
    opener: string | RegExp | null,
    values: Record<string, string | (string | RegExp)[]>,
    sender: string,
  ): Promise<void> {
    if (opener) await this.press(opener);
    for (const [label, value] of Object.entries(values)) {
      if (typeof value === 'string') await this.fill(label, value, this.dialog);
      else for (const option of value) await this.choose(label, option, this.dialog);
    }
    await this.pressInDialog(sender);
    await this.dialog.waitFor({ state: 'detached' });
  }

  sees(text: string | RegExp, within: Page | Locator = this.page): Promise<void> {
    return within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Waits until the page has its heading and nothing on it still loads. */
  async settled(): Promise<void> {
    await this.page.locator('h1').first().waitFor();
    await this.atRest();
  }

  /** Clears the way for an action. A toast may lie over its target, and stays for as long as the pointer is on it. */
  private async prepare(): Promise<void> {
    await this.atRest();
    const toasts = this.page.locator('.mantine-Notification-root[role=status]');
    if ((await toasts.count()) === 0) return;
    // Not a real click, which would wait in vain for a toast that has just left by itself.
    await toasts
      .getByLabel('Dismiss')
      .evaluateAll((buttons) => buttons.forEach((each: Json) => each.click()));
    await toasts.first().waitFor({ state: 'detached' });
  }

  /** Waits until nothing loads or moves, so that a list that is being replaced is not taken for the new one. */
  private async atRest(): Promise<void> {
    for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline;) {
      const isAtRest = await this.page.evaluate(IS_AT_REST).catch((error: Error) => {
        if (!/navigation/.test(error.message)) throw error;
      });
      if (isAtRest) return;
    }
    throw new Error(`${this.page.url()} kept loading or moving for ${TIMEOUT_MS} ms.`);
  }

  /** What axe finds serious or critical. It is run through the debugger, since the policy admits no added script. */
  async accessibilityViolations(): Promise<string[]> {
    // Half-way between two colours, text has a contrast that no one is meant to read.
    await this.atRest();
    if (!(await this.page.evaluate(`'axe' in window`))) await this.page.evaluate(AXE);
    const { violations } = await this.page.evaluate<Json>(`axe.run({ resultTypes: ['violations'] })`);
    return violations
      .filter(({ impact }: Json) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }: Json) =>
        nodes
          .slice(0, 3)
          .map(({ html, failureSummary }: Json) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
      );
  }
}
