import { createHash, randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import {
  AttachFile,
  CheckUpload,
  type ComponentFile,
  EndUpload,
  FILE_CHUNK_BYTES,
  fileTooLarge,
  MAX_FILE_BYTES,
  WriteChunk,
} from '@countersign/contracts';
import { log } from '@countersign/service';
import type { FastifyRequest } from 'fastify';
import { parseMessage } from '../../http/parse-message';
import { malformedRequest } from '../../http/problems';
import { renewReceiveTime } from '../../http/receive-time';
import type { Sender } from '../../rest/route';

const tooLarge = (): Error =>
  fileTooLarge(`A file may have at most ${MAX_FILE_BYTES} bytes (${MAX_FILE_BYTES / 2 ** 20} MiB).`);

/** The body in full chunks, and then what is left, which may be nothing. */
async function* chunksOf(body: IncomingMessage): AsyncGenerator<Buffer> {
  let [chunk, filled] = [Buffer.allocUnsafe(FILE_CHUNK_BYTES), 0];
  try {
    // Destroying the request would close the connection before the client has heard why it is refused.
    for await (const piece of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      for (let taken = 0; taken < piece.length;) {
        const copied = piece.copy(chunk, filled, taken);
        [taken, filled] = [taken + copied, filled + copied];
        if (filled < FILE_CHUNK_BYTES) continue;
        yield chunk;
        [chunk, filled] = [Buffer.allocUnsafe(FILE_CHUNK_BYTES), 0];
      }
    }
  } catch {
    throw malformedRequest('The upload broke off.');
  }
  yield chunk.subarray(0, filled);
}

/** Reads no faster than the content service stores. Gives the body's hash. */
async function store(
  body: IncomingMessage,
  upload: Pick<WriteChunk, 'id' | 'uploadId'>,
  { services, context }: Sender,
): Promise<string> {
  const hash = createHash('sha256');
  let offset = 0;
  let sha256: string | undefined;
  for await (const chunk of chunksOf(body)) {
    if (offset + chunk.length > MAX_FILE_BYTES) throw tooLarge();
    hash.update(chunk);
    if (chunk.length < FILE_CHUNK_BYTES) sha256 = hash.digest('hex');
    await services.ask(WriteChunk, { ...upload, offset, content: chunk.toString('base64'), sha256 }, context);
    offset += chunk.length;
    renewReceiveTime(body);
  }
  return sha256 as string;
}

/** Takes a request's body as a component's file: check, store, attach, and clear away what was not needed. */
export async function receiveFile(
  { raw: body, url, headers }: FastifyRequest,
  input: object,
  { services, context }: Sender,
): Promise<ComponentFile> {
  // Node reads an address as Latin-1, which would garble a name.
  if (/\P{ASCII}/u.test(url)) throw malformedRequest('Percent-encode the file’s name, as UTF-8.');
  const wanted = parseMessage(CheckUpload, input, 'rest');
  if (Number(headers['content-length']) > MAX_FILE_BYTES) throw tooLarge();

  // A repeated request must get its first answer, though the component has moved on since. So it passes the check again.
  const { idempotencyKey: key, ...withoutKey } = context;
  await services.send(wanted, { ...withoutKey, idempotencyKey: key && JSON.stringify([key, wanted]) });

  const upload = { id: wanted.id, uploadId: randomUUID() };
  try {
    const sha256 = await store(body, upload, { services, context: withoutKey });
    return await services.ask(AttachFile, { ...wanted, sha256 }, context);
  } finally {
    body.resume();
    await services
      .ask(EndUpload, upload, withoutKey)
      .catch((err: unknown) =>
        log.info({ err, requestId: context.requestId }, 'an upload is left to expire'),
      );
  }
}
