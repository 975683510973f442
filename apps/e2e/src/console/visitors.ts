import type { Person } from '@countersign/testing';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { launch, Visitor } from './browser';

/** The people in one spec, each with cookies of their own in one browser. */
export class Visitors {
  private browser?: Promise<Browser>;
  private readonly present: Visitor[] = [];

  /** Signed in and on that page, if a person is given. */
  async arrive(person?: Person, path?: string, options?: BrowserContextOptions): Promise<Visitor> {
    const visitor = await Visitor.arrive(await (this.browser ??= launch()), options);
    this.present.push(visitor);
    if (person) await visitor.signIn(person, path);
    return visitor;
  }

  /** Sends everyone home, and gives the faults that their pages showed. */
  async dismiss(): Promise<string[]> {
    const leaving = this.present.splice(0);
    await Promise.all(leaving.map(({ page }) => page.context().close()));
    return leaving.flatMap(({ faults }) => faults);
  }

  async close(): Promise<void> {
    await (await this.browser)?.close();
  }
}
