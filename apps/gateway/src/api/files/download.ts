import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { type FileDownload, ReadChunk } from '@countersign/contracts';
import { log } from '@countersign/service';
import { create as contentDisposition } from 'content-disposition';
import type { FastifyReply } from 'fastify';
import { LIMITS } from '../../limits/limits';
import type { Sender } from '../../rest/route';

/** A browser saves what has these, and would run none of it even if made to show it. */
const NEVER_A_PAGE = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': "sandbox; default-src 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'private, no-store',
};

export interface Attachment {
  saveAs: string;
  headers: Record<string, string | number>;
  content(): AsyncIterable<Buffer>;
}

/** A file's bytes, a chunk at a time. The last is held back unless they all add up to the file's hash. */
export async function* bytesOf(
  { libraryId, sha256, size }: Omit<FileDownload, 'saveAs'>,
  { services, context }: Sender,
): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for (let offset = 0; offset < size;) {
    const chunk = Buffer.from(
      await services.ask(ReadChunk, { libraryId, sha256, offset }, context),
      'base64',
    );
    hash.update(chunk);
    offset += chunk.length;
    const isLast = offset >= size || chunk.length === 0;
    if (isLast && hash.digest('hex') !== sha256)
      throw new Error(`The stored bytes of ${sha256} are damaged; restore them from a backup.`);
    yield chunk;
  }
}

/** A failure before the first byte is answered as usual. A later one cuts the connection, which every client notices. */
export async function sendAttachment(
  reply: FastifyReply,
  { saveAs, headers, content }: Attachment,
): Promise<void> {
  const all = { ...NEVER_A_PAGE, ...headers, 'content-disposition': contentDisposition(saveAs) };
  const rest = reply.request.method === 'HEAD' ? undefined : content()[Symbol.asyncIterator]();
  const first = await rest?.next();

  const { raw: response } = reply.headers(all).hijack();
  response.setTimeout(LIMITS.receiveMs).writeHead(200, reply.getHeaders() as Record<string, string>);
  if (!rest || first?.done) return void response.end();
  response.write(first?.value);
  await pipeline({ [Symbol.asyncIterator]: () => rest }, response).catch((err: NodeJS.ErrnoException) => {
    const hasClientLeft = err.code === 'ERR_STREAM_PREMATURE_CLOSE';
    if (!hasClientLeft) log.warn({ err, requestId: reply.request.id }, 'a download failed, and was cut off');
  });
}

export function sendFile(file: FileDownload, reply: FastifyReply, sender: Sender): Promise<void> {
  return sendAttachment(reply, {
    saveAs: file.saveAs,
    headers: {
      'content-type': 'application/octet-stream',
      'content-length': file.size,
      etag: `"${file.sha256}"`,
    },
    content: () => bytesOf(file, sender),
  });
}
