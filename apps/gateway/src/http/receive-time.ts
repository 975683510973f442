import type { IncomingMessage, Server } from 'node:http';
import { refuseUnreadable } from './unreadable-requests';

const deadlines = new WeakMap<IncomingMessage, NodeJS.Timeout>();

const hasBody = ({ headers }: IncomingMessage): boolean =>
  'content-length' in headers || 'transfer-encoding' in headers;

/** Refuses a body that has not arrived in time. Node's own limit is one for all requests, so it is set for files. */
export function limitReceiveTime(server: Server, milliseconds: number): void {
  server.prependListener('request', (request) => {
    if (!hasBody(request)) return;
    const deadline = setTimeout(() => {
      if (request.complete) return;
      refuseUnreadable(
        Object.assign(new Error('Too slow'), { code: 'ERR_HTTP_REQUEST_TIMEOUT' }),
        request.socket,
      );
    }, milliseconds).unref();
    deadlines.set(request, deadline);
    request.once('close', () => clearTimeout(deadline));
  });
}

/** Starts a request's time again, because it has made progress. */
export function renewReceiveTime(request: IncomingMessage): void {
  deadlines.get(request)?.refresh();
}
