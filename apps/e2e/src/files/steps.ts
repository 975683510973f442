import { createHash } from 'node:crypto';
import { type ClientRequest, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { type Answer, type ApiClient, bare, type Json, type Person } from '@countersign/testing';
import { act, createOrder } from '../hardware/steps';

export const sumOf = (bytes: Uint8Array | string): string => createHash('sha256').update(bytes).digest('hex');

export const filesPath = ({ id }: Json, name: string, more = ''): string =>
  `/components/${id}/files?name=${encodeURIComponent(name)}${more}`;

export const attach = (
  api: ApiClient,
  component: Json,
  name: string,
  content: Uint8Array | string,
): Promise<Json> => api.ok('POST', filesPath(component, name), Buffer.from(content));

export const get = ({ url, headers }: ApiClient, path: string, method = 'GET'): Promise<Response> =>
  fetch(url + path, { method, headers: headers as Record<string, string> });

export const bytesOf = async (response: Response): Promise<Buffer> =>
  Buffer.from(await response.arrayBuffer());

export interface OpenUpload {
  body: ClientRequest;
  answer: Promise<Omit<Answer, 'headers'>>;
}

/** A request whose body the test writes itself. Without a Content-Length it is chunked. */
export function openUpload(api: ApiClient, path: string, headers: object = {}): OpenUpload {
  const body = request(api.url + path, { method: 'POST', headers: { ...api.headers, ...headers } });
  body.on('error', () => undefined).flushHeaders();
  const answer = new Promise<IncomingMessage>((resolve) => body.on('response', resolve)).then(
    async (response) => ({
      status: response.statusCode as number,
      body: await json(response),
    }),
  );
  return { body, answer };
}

/** A draft with one stage, for one reviewer. */
export function draftFor(
  author: ApiClient,
  reviewer: Person,
  components: Json[],
  type = 'ECO',
): Promise<Json> {
  const items = components.map(({ id }) => ({ componentId: id }));
  return author.graphql(
    createOrder({ type: bare(type), items, stages: [{ name: 'Review', reviewerIds: [reviewer.id] }] }),
  );
}

export async function release(author: ApiClient, reviewer: Person, draft: Json): Promise<void> {
  await author.graphql(act('submitForReview', draft));
  await reviewer.api.graphql(act('approve', draft, { note: 'Checked' }));
  await reviewer.api.graphql(act('release', draft));
}
