import type { IncomingHttpHeaders } from 'node:http';
import { type Dispatcher, errors } from 'undici';
import type { AnswerStart } from './answer-start';
import type { Attempt } from './attempt';
import { diagnoseError, diagnoseStatus, type Diagnosis, timedOut } from './failures';
import { EXCERPT_BYTES, readableBody, readableHeaders } from './readable-answer';

/** Up to here, reading an answer to its end is cheaper than connecting again. */
const MAX_DRAINED_BYTES = 64 * 1024;

export type Answer = Omit<Attempt, 'attemptedAt' | 'url' | 'responseTimeMs'>;

export interface Deadline {
  /** By `performance.now()`. */
  at: number;
  timeoutSeconds: number;
}

export const noAnswer = (cause: Diagnosis): Answer => ({
  responseCode: null,
  responseHeaders: {},
  responseBody: null,
  ...cause,
});

/**
 * Follows one request, from connecting to the end of its answer, under one deadline.
 * Once a status has come it is the outcome, whatever becomes of the body.
 */
export class Exchange implements Dispatcher.DispatchHandler {
  readonly answer: Promise<Answer>;
  /** If it is not, its connection must be closed. */
  isReadToEnd = false;
  private readonly report: (answer: Answer) => void;
  private readonly timer: NodeJS.Timeout;
  private readonly excerpt: Buffer[] = [];
  private status: number | undefined;
  private headers: IncomingHttpHeaders = {};
  private bytes = 0;
  private isOver = false;

  constructor(
    private readonly start: AnswerStart,
    { at, timeoutSeconds }: Deadline,
  ) {
    ({ promise: this.answer, resolve: this.report } = Promise.withResolvers<Answer>());
    this.timer = setTimeout(
      () => this.end(timedOut(timeoutSeconds)),
      Math.max(1, Math.ceil(at - performance.now())),
    );
  }

  /** undici insists on it. */
  readonly onRequestStart = (): void => undefined;

  onResponseStart(_controller: unknown, status: number, headers: IncomingHttpHeaders): void {
    if (status < 200) return;
    this.status = status;
    this.headers = headers;
  }

  onResponseData(_controller: unknown, chunk: Buffer): void {
    // A compressed body may need more than the excerpt's length, and one byte more shows that it was cut.
    const wanted = this.headers['content-encoding'] ? MAX_DRAINED_BYTES : EXCERPT_BYTES + 1;
    if (this.bytes < wanted) this.excerpt.push(Buffer.from(chunk.subarray(0, wanted - this.bytes)));
    this.bytes += chunk.length;
    if (this.bytes > MAX_DRAINED_BYTES) this.end();
  }

  onResponseEnd(): void {
    this.isReadToEnd = true;
    this.end();
  }

  onResponseError(_controller: unknown, error: Error): void {
    if (this.isOver) return;
    const isUnparsable =
      error instanceof errors.HTTPParserError || error instanceof errors.HeadersOverflowError;
    if (isUnparsable && this.status === undefined && this.start.status !== undefined) {
      this.status = this.start.status;
      this.excerpt.push(Buffer.from(`(Only the status could be read. ${error.message})`));
    }
    this.end(diagnoseError(error));
  }

  private end(cause?: Diagnosis): void {
    if (this.isOver) return;
    this.isOver = true;
    clearTimeout(this.timer);
    const { status, headers, excerpt } = this;
    if (status === undefined)
      return this.report(noAnswer(cause ?? diagnoseError(new Error('no status came'))));
    this.report({
      responseCode: status,
      responseHeaders: readableHeaders(headers),
      responseBody: excerpt.length > 0 ? readableBody(Buffer.concat(excerpt), headers) : '',
      ...diagnoseStatus(status),
    });
  }
}
