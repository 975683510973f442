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

export const launch = (): Promise<Browser> => chromium.launch({ executablePath: CHROMIUM, args: QUIET });

/** One person's browser, which notes whatever a page should never do. */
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
    context.setDefaultTimeout(60_000);
    return new Visitor(await context.newPage());
  }

  /** Opens a page of the console, by way of the sign-in page. */
  async signIn({ email }: Pick<Person, 'email'>, path = '/'): Promise<void> {
    await this.open(path);
    await this.field('E-mail address').fill(email);
    await this.field('Password').fill(PASSWORD);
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

  /** An input by its label, which may end in the star of a required one. */
  field(label: string): Locator {
    return this.page.getByLabel(new RegExp(`^${label}( \\*)?$`)).and(this.page.locator('input, textarea'));
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A dialog's button often has the name of the one that opened it, and comes later in the page. */
  press(name: string): Promise<void> {
    return this.button(name).last().click();
  }

  async choose(label: string, option: string | RegExp): Promise<void> {
    await this.field(label).click();
    await this.page.getByRole('option', { name: option, exact: true }).click();
    // A list that takes several choices stays open over what is below it.
    await this.field(label).blur();
  }

  /** Opens a dialog, unless one is open, fills it in and sends it. A list holds the options to choose. */
  async submit(
    opener: string | null,
    values: Record<string, string | (string | RegExp)[]>,
    sender: string,
  ): Promise<void> {
    if (opener) await this.press(opener);
    for (const [label, value] of Object.entries(values)) {
      if (typeof value === 'string') await this.field(label).fill(value);
      else for (const option of value) await this.choose(label, option);
    }
    await this.dialog.getByRole('button', { name: sender, exact: true }).click();
    await this.dialog.waitFor({ state: 'detached' });
  }

  follow(name: string | RegExp): Promise<void> {
    return this.page.getByRole('link', { name, exact: true }).first().click();
  }

  sees(text: string | RegExp, within: Page | Locator = this.page): Promise<void> {
    return within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Waits until the page has its heading and nothing on it still loads. */
  async settled(): Promise<void> {
    await this.page.locator('body:has(h1):not(:has([aria-busy=true]))').waitFor();
  }

  /** What axe finds serious or critical. It is run through the debugger, since the policy admits no added script. */
  async barriers(): Promise<string[]> {
    // Half-way between two colours, text has a contrast that no one is meant to read.
    const isFading = 'document.getAnimations().some((each) => each instanceof CSSTransition)';
    while (await this.page.evaluate(isFading)) await this.page.waitForTimeout(20);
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
