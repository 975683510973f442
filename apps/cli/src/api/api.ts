import { EXIT, Failure } from '../failure';
import { causeOf, exitCodeFor, type ProblemDetails, Refusal } from './refusal';

/** Longer than any route waits. */
const TIMEOUT_MS = 120_000;
const MAX_PAGE_SIZE = 500;

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type Query = Record<string, string | number | boolean | string[] | undefined>;

export interface Identity {
  credential?: string;
  organization?: string;
  library?: string;
}

interface Sending {
  query?: Query;
  /** Anything but a form is sent as JSON. */
  body?: object;
  signal?: AbortSignal;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A client of the public API. It follows no redirect, so its credential goes to `url` alone. */
export class Api {
  constructor(
    readonly url: string,
    private readonly identity: Identity = {},
  ) {}

  with(identity: Identity): Api {
    return new Api(this.url, { ...this.identity, ...identity });
  }

  get<T>(path: string, query?: Query, signal?: AbortSignal): Promise<T> {
    return this.send('GET', path, { query, signal });
  }

  post<T>(path: string, body: object = {}): Promise<T> {
    return this.send('POST', path, { body });
  }

  /** Follows a list from page to page, up to `limit` items. */
  async list<T>(path: string, plural: string, query: Query = {}, limit = Infinity): Promise<T[]> {
    const items: T[] = [];
    let cursor: string | undefined;
    do {
      const paging = { limit: Math.min(MAX_PAGE_SIZE, limit - items.length), cursor, skip_total: true };
      const page = await this.get<Record<string, unknown>>(path, { ...query, ...paging });
      items.push(...(page[plural] as T[]));
      cursor = (page.next_cursor as string | null) ?? undefined;
    } while (cursor && items.length < limit);
    return items;
  }

  /** Runs one operation of one namespace, and gives its result. */
  async graphql<T = { id: string }>(query: string): Promise<T> {
    const { data, errors } = await this.post<{
      data: Record<string, Record<string, T>>;
      errors?: { message: string; extensions: ProblemDetails }[];
    }>('/graphql', { query });
    if (errors?.[0]) throw new Refusal({ ...errors[0].extensions, detail: errors[0].message });
    return Object.values(data).flatMap(Object.values)[0] as T;
  }

  async send<T>(method: Method, path: string, sending: Sending = {}): Promise<T> {
    const { status, text } = await this.exchange(method, path, sending);
    if (status === 204) return undefined as T;
    const answer = parseJson(text) as Partial<ProblemDetails> | undefined;
    if (status < 300 && answer) return answer as T;
    if (answer?.code && answer.detail) throw new Refusal({ ...(answer as ProblemDetails), status });
    const what = status >= 300 && status < 400 ? 'a redirect' : 'something other than Countersign’s API';
    throw new Failure(`${this.url} answered ${status} with ${what}; check the address.`, exitCodeFor(status));
  }

  private async exchange(
    method: Method,
    path: string,
    { query = {}, body, signal }: Sending,
  ): Promise<{ status: number; text: string }> {
    const url = new URL(this.url + path);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const isJson = body !== undefined && !(body instanceof FormData);
    const headers = this.headers(isJson);
    try {
      const response = await fetch(url, {
        method,
        headers,
        body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
        redirect: 'manual',
        signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
      });
      return { status: response.status, text: await response.text() };
    } catch (error) {
      signal?.throwIfAborted();
      throw new Failure(`${this.url} did not answer (${causeOf(error)}).`, EXIT.unavailable);
    }
  }

  private headers(isJson: boolean): [string, string][] {
    const { credential, organization, library } = this.identity;
    // Checked here, because fetch's own complaint would quote the credential.
    for (const [name, value] of Object.entries({ 'API key': credential, organization, library }))
      if (value && /[^!-~]/.test(value))
        throw new Failure(`The ${name} holds a space or a character that none has.`, EXIT.usage);
    return Object.entries({
      'user-agent': 'countersign-cli',
      authorization: credential && `Bearer ${credential}`,
      'x-organization': organization,
      'x-library': library,
      'content-type': isJson ? 'application/json' : undefined,
    }).filter((header): header is [string, string] => Boolean(header[1]));
  }
}
