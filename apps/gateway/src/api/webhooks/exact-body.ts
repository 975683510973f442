import { MAX_PUBLISHED_BYTES } from '@countersign/contracts';
import type { FastifyRequest } from 'fastify';
import { malformedRequest } from '../../http/problems';
import type { RouteOptions } from '../../rest/route';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Passes a body on as text, in the field `message`, because parsing it here would round its numbers. */
async function bodyAsMessage({ raw }: FastifyRequest): Promise<{ message?: string }> {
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

const TEXT = { type: 'string', minLength: 1 };

const EVENT = {
  type: 'object',
  properties: { id: TEXT, type: TEXT, subjectId: TEXT, data: { type: 'object' } },
  required: ['id', 'type', 'subjectId', 'data'],
};

const CHANGE = {
  type: 'object',
  description: 'A change, as it would be published to JetStream. docs/asyncapi.yaml has its limits.',
  properties: {
    changeId: TEXT,
    occurredAt: { type: 'string', format: 'date-time' },
    complete: { type: 'boolean' },
    events: { type: 'array', items: EVENT, minItems: 1 },
  },
  required: ['changeId', 'occurredAt', 'events'],
};

export const exactChange: Pick<RouteOptions, 'read' | 'takes'> = {
  read: bodyAsMessage,
  takes: { fields: ['message'], content: { 'application/json': CHANGE } },
};
