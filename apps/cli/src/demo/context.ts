import type { Api } from '../api/api';
import type { DemoReceiver } from './demo-receiver';

/** Says what happens, does it, and waits for exactly these events. */
export type Step = <T>(title: string, events: string[], act: () => Promise<T>) => Promise<T>;

export interface DemoContext {
  owner: Api;
  organizationId: string;
  receiver: DemoReceiver;
  receiverUrl: string;
  step: Step;
}

export const say = (line: string): void => console.log(`    ${line}`);
