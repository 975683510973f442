/** Parsed JSON. Tests reach into it freely, and their assertions are its check. */
export type Json = ReturnType<typeof JSON.parse>;

export interface Answer {
  status: number;
  headers: Headers;
  body: Json;
}

export interface Refusal {
  code: string;
  status: number;
  message: string;
}

/** A client of the public API. */
export class ApiClient {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string | undefined> = {},
  ) {}

  /** A copy with other headers; undefined removes one. */
  with(headers: Record<string, string | undefined>): ApiClient {
    return new ApiClient(this.url, { ...this.headers, ...headers });
  }

  /** Text, bytes and forms are sent as they are, and anything else as JSON. */
  async request(method: string, path: string, body?: unknown): Promise<Answer> {
    const isRaw = body instanceof FormData || ArrayBuffer.isView(body);
    const wanted = {
      ...(body !== undefined && !isRaw && { 'content-type': 'application/json' }),
      ...this.headers,
    };
    const response = await fetch(this.url + path, {
      method,
      headers: Object.entries(wanted).filter((entry): entry is [string, string] => entry[1] !== undefined),
      body: (isRaw || typeof body === 'string' ? body : JSON.stringify(body)) as RequestInit['body'],
    });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson && text ? JSON.parse(text) : text,
    };
  }

  /** The body of a request that must succeed. */
  async ok(method: string, path: string, body?: unknown): Promise<Json> {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  /** The result of a document with one operation in one namespace, which must succeed. */
  async graphql(query: string, variables?: object): Promise<Json> {
    const { data, errors } = (await this.request('POST', '/graphql', { query, variables })).body;
    if (errors) throw new Error(`${query}: ${JSON.stringify(errors)}`);
    return Object.values<Json>(data).flatMap((namespace) => Object.values(namespace))[0];
  }

  /** The first error of a document that must fail. */
  async refusal(query: string, variables?: object): Promise<Refusal> {
    const { body } = await this.request('POST', '/graphql', { query, variables });
    if (!body.errors) throw new Error(`${query} was not refused: ${JSON.stringify(body)}`);
    return { ...body.errors[0].extensions, message: body.errors[0].message };
  }
}
