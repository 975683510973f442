import type { PulledMessage, PulledMessages } from '@countersign/api-types';
import type { Api } from '../../api/api';
import { causeOf, isTransient } from '../../api/api-error';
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

async function forward(message: PulledMessage, to: URL, signal: AbortSignal): Promise<Forwarded> {
  try {
    // The API describes headers only as JSON.
    const { headers, body } = message as PulledMessage & { headers: Record<string, string> };
    const timeout = AbortSignal.any([signal, AbortSignal.timeout(RECEIVER_TIMEOUT_MS)]);
    const response = await fetch(to, { method: 'POST', headers, body, redirect: 'manual', signal: timeout });
    await response.body?.cancel();
    return { status: response.status, error: null };
  } catch (error) {
    signal.throwIfAborted();
    return { status: null, error: causeOf(error) };
  }
}

/** For cleaning up after Ctrl-C, which must not hang. */
export const cleanupTimeout = (): AbortSignal => AbortSignal.timeout(LAST_REQUEST_MS);

/** Carries a pull endpoint's messages to a receiver one at a time, so that each is acknowledged only once it went. */
export class Forwarder {
  /** Acknowledges the message that was forwarded last. */
  private cursor?: string;
  private lastProblem?: string;

  constructor(
    private readonly api: Api,
    private readonly webhookId: string,
    private readonly receiver: URL,
    private readonly output: Output,
  ) {}

  async runUntil(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.forwardOne(signal).catch(async (error: unknown) => {
        if (signal.aborted) return;
        if (!isTransient(error)) throw error;
        await this.waitToRetry(error.message, signal);
      });
    }
    // Should this fail, the message only comes once more.
    if (this.cursor) await this.pull(0, cleanupTimeout()).catch(() => undefined);
  }

  private pull(wait: number, signal: AbortSignal): Promise<PulledMessages> {
    return this.api.until(signal).get('/v1/webhooks/{webhookId}/messages', {
      webhookId: this.webhookId,
      limit: 1,
      wait,
      cursor: this.cursor,
    });
  }

  private async forwardOne(signal: AbortSignal): Promise<void> {
    // Only a pull without a cursor finds retried messages, so the waiting is done without one.
    const { messages, next_cursor } = await this.pull(this.cursor ? 0 : LONG_POLL_SECONDS, signal);
    this.cursor = undefined;
    const [message] = messages;
    if (!message) return;

    const [at, started] = [new Date().toISOString(), performance.now()];
    const { status, error } = await forward(message, this.receiver, signal);
    // It is pulled again, and so signed again, once the receiver is back.
    if (error === 'ECONNREFUSED')
      return this.waitToRetry(`Nothing listens at ${this.receiver.host}.`, signal);
    this.cursor = next_cursor;
    this.lastProblem = undefined;

    const { id, event } = message;
    const ms = Math.round(performance.now() - started);
    this.output.line(
      { at, id, event, response_code: status, response_time_ms: ms, error },
      `${at}  ${status ?? error}  ${event}  ${id}  ${ms} ms`,
    );
  }

  private async waitToRetry(problem: string, signal: AbortSignal): Promise<void> {
    if (problem !== this.lastProblem) note(`${problem} Events are kept; trying again…`);
    this.lastProblem = problem;
    await pause(RETRY_MS, signal);
  }
}
