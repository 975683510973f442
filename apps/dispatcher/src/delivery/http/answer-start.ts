import type { Socket } from 'node:net';

const STATUS_LINE = /^HTTP\/1\.\d (\d{3})/;
const STATUS_LINE_LENGTH = 'HTTP/1.1 200'.length;
const END_OF_HEAD = /\r?\n\r?\n/;
const MAX_INTERIM_BYTES = 256 * 1024;
/** The frames with which an HTTP/2 server greets or turns away a client: SETTINGS and GOAWAY. */
const HTTP2_FRAME_TYPES = [4, 7];
const NOTHING = Buffer.alloc(0);

/**
 * Looks at the first bytes of each HTTP/1 answer before undici reads them. It drops interim answers, since undici takes
 * an unasked `100 Continue` for an error, and notes the status in case undici cannot parse what follows.
 */
export class AnswerStart {
  status: number | undefined;
  /** The server speaks only HTTP/2, and so has not taken the request. */
  isHttp2 = false;
  /** What has come of an answer whose status is not known yet; undefined when none is expected. */
  private seen: Buffer | undefined;

  expect(): void {
    this.status = undefined;
    this.seen = NOTHING;
  }

  /** Call it before undici gets the socket, so that this listener is the first. */
  watch(socket: Socket): void {
    socket.on('readable', () => {
      const chunk = this.seen && (socket.read() as Buffer | null);
      if (!this.seen || !chunk) return;
      const answer = this.withoutInterim(this.seen.length > 0 ? Buffer.concat([this.seen, chunk]) : chunk);
      if (answer) socket.unshift(answer);
    });
  }

  /** Gives the bytes from the final answer on, or nothing while that has not begun. */
  private withoutInterim(bytes: Buffer): Buffer | undefined {
    const status = Number(STATUS_LINE.exec(bytes.toString('latin1', 0, STATUS_LINE_LENGTH))?.[1]);
    const isInterim = status >= 100 && status < 200 && bytes.length < MAX_INTERIM_BYTES;
    const end = isInterim ? END_OF_HEAD.exec(bytes.toString('latin1')) : null;
    if (end) return this.withoutInterim(bytes.subarray(end.index + end[0].length));

    this.isHttp2 = bytes[0] === 0 && HTTP2_FRAME_TYPES.includes(bytes[3] ?? -1);
    const isIncomplete = isInterim || (bytes.length < STATUS_LINE_LENGTH && !this.isHttp2);
    this.seen = isIncomplete ? bytes : undefined;
    if (status >= 200) this.status = status;
    return isIncomplete ? undefined : bytes;
  }
}
