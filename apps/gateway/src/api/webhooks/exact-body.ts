import { MAX_PUBLISHED_BYTES } from '@countersign/contracts';
import type { FastifyRequest } from 'fastify';
import { malformedRequest } from '../../http/problems';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Passes a body on as text, in the field `message`, because parsing it here would round its numbers. */
export async function bodyAsMessage({ raw }: FastifyRequest): Promise<{ message?: string }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_PUBLISHED_BYTES) break;
    chunks.push(chunk);
  }
  if (size > MAX_PUBLISHED_BYTES) {
    raw.resume();
    throw Object.assign(new Error(`A message may have at most ${MAX_PUBLISHED_BYTES} bytes.`), {
      statusCode: 413,
    });
  }
  try {
    const message = utf8.decode(Buffer.concat(chunks));
    // Many clients send {} where they mean no body.
    return /^\s*(\{\s*\}\s*)?$/.test(message.slice(0, 100)) && message.length < 100 ? {} : { message };
  } catch {
    throw malformedRequest('The body must be UTF-8.');
  }
}
