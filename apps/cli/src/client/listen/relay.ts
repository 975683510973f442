import type { PulledMessage, PulledMessages } from '@countersign/contracts';
import type { Api } from '../../api/api';
import { causeOf, isPassing } from '../../api/refusal';
import type { Rest } from '../../api/rest';
import { pause } from '../../terminal/interruption';
import { note, type Output } from '../../terminal/output';

const LONG_POLL_SECONDS = 30;
const RECEIVER_TIMEOUT_MS = 30_000;
const RETRY_MS = 1000;
const LAST_REQUEST_MS = 10_000;

interface Forwarded {
  status: number | null;
  error: string | null;
}

async function forward({ headers, body }: PulledMessage, to: URL, signal: AbortSignal): Promise<Forwarded> {
  try {
    const patience = AbortSignal.any([signal, AbortSignal.timeout(RECEIVER_TIMEOUT_MS)]);
    const response = await fetch(to, { method: 'POST', headers, body, redirect: 'manual', signal: patience });
    await response.body?.cancel();
    return { status: response.status, error: null };
  } catch (error) {
    signal.throwIfAborted();
    return { status: null, error: causeOf(error) };
  }
}

/** For cleaning up after Ctrl-C, which must not hang. */
export const briefly = (): AbortSignal => AbortSignal.timeout(LAST_REQUEST_MS);

/** Carries a pull endpoint's messages to a receiver one at a time, so that each is acknowledged only once it went. */
export class Relay {
  /** Acknowledges the message that was forwarded last. */
  private cursor?: string;
  private obstacle?: string;

  constructor(
    private readonly api: Api,
    private readonly webhookPath: string,
    private readonly receiver: URL,
    private readonly output: Output,
  ) {}

  async runUntil(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.relayOne(signal).catch(async (error: unknown) => {
        if (signal.aborted) return;
        if (!isPassing(error)) throw error;
        await this.waitOut(error.message, signal);
      });
    }
    // Should this fail, the message only comes once more.
    if (this.cursor) await this.pull(0, briefly()).catch(() => undefined);
  }

  private pull(wait: number, signal: AbortSignal): Promise<Rest<PulledMessages>> {
    return this.api.get(`${this.webhookPath}/messages`, { limit: 1, wait, cursor: this.cursor }, signal);
  }

  private async relayOne(signal: AbortSignal): Promise<void> {
    // Only a pull without a cursor finds retried messages, so the waiting is done without one.
    const { messages, next_cursor } = await this.pull(this.cursor ? 0 : LONG_POLL_SECONDS, signal);
    this.cursor = undefined;
    const [message] = messages;
    if (!message) return;

    const [at, started] = [new Date().toISOString(), performance.now()];
    const { status, error } = await forward(message, this.receiver, signal);
    // It is pulled again, and so signed again, once the receiver is back.
    if (error === 'ECONNREFUSED') return this.waitOut(`Nothing listens at ${this.receiver.host}.`, signal);
    this.cursor = next_cursor;
    this.obstacle = undefined;

    const { id, event } = message;
    const ms = Math.round(performance.now() - started);
    this.output.line(
      { at, id, event, response_code: status, response_time_ms: ms, error },
      `${at}  ${status ?? error}  ${event}  ${id}  ${ms} ms`,
    );
  }

  private async waitOut(obstacle: string, signal: AbortSignal): Promise<void> {
    if (obstacle !== this.obstacle) note(`${obstacle} Events are kept; trying again…`);
    this.obstacle = obstacle;
    await pause(RETRY_MS, signal);
  }
}
