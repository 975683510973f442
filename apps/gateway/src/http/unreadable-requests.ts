import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { errorCode, FILE_CHUNK_BYTES, type Problem } from '@countersign/contracts';
import { LIMITS } from '../limits/limits';
import { detailsOf, malformedRequest } from './problems';

const requestTimeout = errorCode('REQUEST_TIMEOUT', 408, 'The request did not arrive whole in time.');
const headersTooLarge = errorCode('HEADERS_TOO_LARGE', 431, 'The headers are over the limit.');

function refusalFor({ code, message }: NodeJS.ErrnoException): Problem {
  if (code === 'HPE_HEADER_OVERFLOW')
    return headersTooLarge(`The address and headers are over the limit of ${maxHeaderSize} bytes.`);
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    const [headers, whole] = [LIMITS.receiveHeadersMs / 1000, LIMITS.receiveMs / 1000];
    const forFile = `${whole} s for every ${FILE_CHUNK_BYTES / 1024} KiB, and ${LIMITS.receiveFileMs / 3_600_000} hours in all`;
    return requestTimeout(
      `A request’s headers must arrive within ${headers} s, and all of it within ${whole} s. A file has ${forFile}.`,
    );
  }
  return malformedRequest(`The request is not valid HTTP (${message}).`);
}

/** Answers with problem details where Node gives up on a request, and there is only a socket to write to. */
export function refuseUnreadable(error: Error, socket: Duplex): void {
  if (socket.writable) {
    const { data } = refusalFor(error);
    const body = JSON.stringify(detailsOf(data));
    const head = [
      `HTTP/1.1 ${data.status} ${STATUS_CODES[data.status]}`,
      'connection: close',
      'content-type: application/problem+json; charset=utf-8',
      `content-length: ${Buffer.byteLength(body)}`,
    ];
    socket.write([...head, '', body].join('\r\n'));
  }
  socket.destroy();
}
