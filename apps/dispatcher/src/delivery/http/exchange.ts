import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher } from 'undici';
import type { Attempt } from './attempt';
import { diagnoseError, diagnoseStatus, type Diagnosis, timedOut } from './failures';

export const EXCERPT_BYTES = 4096;
/** Up to here, reading an answer to its end is cheaper than connecting again. */
const MAX_DRAINED_BYTES = 64 * 1024;
const MAX_HEADERS = 30;
const MAX_HEADER_LENGTH = 500;
/** They say nothing about the receiver's answer, and would double the size of a typical record. */
const UNRECORDED_HEADERS = new Set(['connection', 'date', 'keep-alive', 'transfer-encoding']);

function recorded(headers: IncomingHttpHeaders): Record<string, string> {
  const names = Object.keys(headers).filter((name) => !UNRECORDED_HEADERS.has(name));
  return Object.fromEntries(
    names.slice(0, MAX_HEADERS).map((name) => [name, String(headers[name]).slice(0, MAX_HEADER_LENGTH)]),
  );
}

/**
 * Follows one request, from connecting to the end of its answer, under one timeout.
 * Once a status has come it is the outcome, whatever becomes of the body.
 */
export class Exchange implements Dispatcher.DispatchHandler {
  readonly outcome: Promise<Attempt>;
  /** If it is not, its connection must be closed. */
  isReadToEnd = false;
  private readonly report: (attempt: Attempt) => void;
  private readonly startedAt = performance.now();
  private readonly timer: NodeJS.Timeout;
  private readonly excerpt: Buffer[] = [];
  private status: number | null = null;
  private headers: IncomingHttpHeaders = {};
  private bytes = 0;
  private isOver = false;

  constructor(
    private readonly url: string,
    private readonly attemptedAt: string,
    timeoutSeconds: number,
  ) {
    ({ promise: this.outcome, resolve: this.report } = Promise.withResolvers<Attempt>());
    this.timer = setTimeout(() => this.end(timedOut(timeoutSeconds)), timeoutSeconds * 1000);
  }

  /** undici insists on it. */
  readonly onRequestStart = (): void => undefined;

  onResponseStart(_controller: unknown, status: number, headers: IncomingHttpHeaders): void {
    if (status < 200) return;
    this.status = status;
    this.headers = headers;
  }

  onResponseData(_controller: unknown, chunk: Buffer): void {
    if (this.bytes < EXCERPT_BYTES)
      this.excerpt.push(Buffer.from(chunk.subarray(0, EXCERPT_BYTES - this.bytes)));
    this.bytes += chunk.length;
    if (this.bytes > MAX_DRAINED_BYTES) this.end();
  }

  onResponseEnd(): void {
    this.isReadToEnd = true;
    this.end();
  }

  onResponseError(_controller: unknown, error: Error): void {
    if (!this.isOver) this.end(diagnoseError(error));
  }

  private end(cause?: Diagnosis): void {
    if (this.isOver) return;
    this.isOver = true;
    clearTimeout(this.timer);
    const { status, excerpt } = this;
    const { failure, errorMessage } =
      status === null ? (cause ?? diagnoseError(new Error('no status came'))) : diagnoseStatus(status);
    const body = excerpt.length > 0 ? Buffer.concat(excerpt).toString().replaceAll('\0', '\uFFFD') : '';
    this.report({
      attemptedAt: this.attemptedAt,
      url: this.url,
      responseCode: status,
      responseTimeMs: Math.round(performance.now() - this.startedAt),
      responseHeaders: recorded(this.headers),
      responseBody: status === null ? null : body,
      failure,
      errorMessage,
    });
  }
}
