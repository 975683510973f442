import type {
  Answer,
  GraphqlDocument,
  Input,
  InputArguments,
  ItemOf,
  ListRoute,
  ResultOf,
  Route,
  VariablesOf,
  View,
} from '@countersign/api-types';
import { EXIT, Failure } from '../terminal/failure';
import { ApiError, causeOf, exitCodeFor, type ProblemDetails } from './api-error';

/** Longer than any route waits. */
const TIMEOUT_MS = 120_000;
const MAX_PAGE_SIZE = 500;

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface Identity {
  credential?: string;
  organization?: string;
  library?: string;
  view?: View;
}

/** A file's bytes, which are read only as fast as they are sent. */
export interface Content {
  size: number;
  bytes: AsyncIterable<Uint8Array>;
}

/** The fields of an input that the path does not take go into the query, unless they are the JSON body. */
type Body = 'json' | FormData | undefined;

/** Puts an input's path parameters into the route, each as one segment, and gives the fields that are left. */
function fillPath(route: string, input: object): { path: string; fields: Map<string, unknown> } {
  const fields = new Map<string, unknown>(Object.entries(input));
  const path = route.replace(/{(\w+)}/g, (_, name: string) => {
    const value = String(fields.get(name));
    fields.delete(name);
    // URLs resolve "." and ".." even when they are percent-encoded, so they are encoded twice.
    return encodeURIComponent(/^\.+$/.test(value) ? value.replaceAll('.', '%2E') : value) || '%00';
  });
  return { path, fields };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

interface GraphqlError {
  message: string;
  path?: string[];
  extensions: ProblemDetails;
}

/** A nested field that the caller may not read is null, and the rest of the answer is still of use. */
const isWithheldField = ({ path = [], extensions }: GraphqlError): boolean =>
  extensions.code === 'FORBIDDEN' && path.length > 2 && path.at(-1) !== 'connection';

/** A client of the public API. It follows no redirect, so its credential goes to `url` alone. */
export class Api {
  constructor(
    readonly url: string,
    private readonly identity: Identity = {},
    private readonly signal?: AbortSignal,
  ) {}

  with(identity: Identity): Api {
    return new Api(this.url, { ...this.identity, ...identity }, this.signal);
  }

  /** The same client, whose requests end when the signal aborts. */
  until(signal: AbortSignal): Api {
    return new Api(this.url, this.identity, signal);
  }

  get<R extends Route<'get'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'get', R>, Given>
  ): Promise<Answer<'get', R>> {
    return this.send('GET', route, input);
  }

  post<R extends Route<'post'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'post', R>, Given>
  ): Promise<Answer<'post', R>> {
    return this.send('POST', route, input, 'json');
  }

  put<R extends Route<'put'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'put', R>, Given>
  ): Promise<Answer<'put', R>> {
    return this.send('PUT', route, input, 'json');
  }

  patch<R extends Route<'patch'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'patch', R>, Given>
  ): Promise<Answer<'patch', R>> {
    return this.send('PATCH', route, input, 'json');
  }

  delete<R extends Route<'delete'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'delete', R>, Given>
  ): Promise<Answer<'delete', R>> {
    return this.send('DELETE', route, input);
  }

  upload<R extends Route<'upload'>, Given extends PropertyKey = never>(
    route: R,
    body: FormData,
    ...[input]: InputArguments<Input<'upload', R>, Given>
  ): Promise<Answer<'upload', R>> {
    return this.send('POST', route, input, body);
  }

  /** Like `download`, it has no time limit as long as bytes move. */
  async sendFile<R extends Route<'upload'>, Given extends PropertyKey = never>(
    route: R,
    { size, bytes }: Content,
    ...[input]: InputArguments<Input<'upload', R>, Given>
  ): Promise<Answer<'upload', R>> {
    const headers = {
      ...this.headers(),
      'content-type': 'application/octet-stream',
      'content-length': String(size),
    };
    // Under any other `redirect` and `window`, fetch keeps a copy of the whole body in case it must send it again.
    const request = {
      method: 'POST',
      headers,
      body: bytes,
      duplex: 'half',
      redirect: 'error',
      window: null,
    } as const;
    return this.answerOf(await this.fetch(this.urlOf(route, input), { ...request, signal: this.signal }));
  }

  async *download<R extends Route<'download'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'download', R>, Given>
  ): AsyncGenerator<Uint8Array> {
    const response = await this.fetch(this.urlOf(route, input), {
      headers: this.headers(),
      signal: this.signal,
    });
    if (response.status !== 200) throw this.refusalOf(response.status, parseJson(await response.text()));
    try {
      yield* response.body ?? [];
    } catch (error) {
      this.signal?.throwIfAborted();
      throw new Failure(`The download from ${this.url} broke off (${causeOf(error)}).`, EXIT.unavailable);
    }
  }

  /** Follows a list from page to page, up to `limit` items. */
  async list<R extends ListRoute, Given extends PropertyKey = never>(
    route: R,
    ...[input, limit = Infinity]: InputArguments<Input<'get', R>, Given, [limit: number]>
  ): Promise<ItemOf<Answer<'get', R>>[]> {
    const items: ItemOf<Answer<'get', R>>[] = [];
    let cursor: string | undefined;
    do {
      const paging = { limit: Math.min(MAX_PAGE_SIZE, limit - items.length), cursor, skip_total: true };
      const page = await this.send<{ next_cursor: string | null }>('GET', route, { ...input, ...paging });
      items.push(...(Object.values<unknown>(page).find(Array.isArray) as typeof items));
      cursor = page.next_cursor ?? undefined;
    } while (cursor && items.length < limit);
    return items;
  }

  /** Runs one operation of one namespace, and gives its result. */
  async graphql<D extends GraphqlDocument, Given extends PropertyKey = never>(
    document: D,
    ...[variables]: InputArguments<VariablesOf<D>, Given>
  ): Promise<ResultOf<D>> {
    const { data, errors } = await this.send<{
      data: Record<string, object>;
      errors?: GraphqlError[];
    }>('POST', '/graphql', { query: document.definitions.join('\n'), variables }, 'json');
    const error = errors?.find((each) => !isWithheldField(each));
    if (error) throw new ApiError({ ...error.extensions, detail: error.message });
    return Object.values(data).flatMap(Object.values)[0] as ResultOf<D>;
  }

  private async send<T>(method: Method, route: string, input: object = {}, body?: Body): Promise<T> {
    const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(this.signal ? [this.signal] : [])]);
    if (body !== 'json')
      return this.answerOf(
        await this.fetch(this.urlOf(route, input), { method, headers: this.headers(), body, signal }),
      );
    const { path, fields } = fillPath(route, input);
    const headers = { ...this.headers(), 'content-type': 'application/json' };
    const json = JSON.stringify(Object.fromEntries(fields));
    return this.answerOf(await this.fetch(new URL(this.url + path), { method, headers, body: json, signal }));
  }

  private urlOf(route: string, input: object = {}): URL {
    const { path, fields } = fillPath(route, input);
    const url = new URL(this.url + path);
    for (const [name, value] of fields) if (value !== undefined) url.searchParams.set(name, String(value));
    return url;
  }

  private fetch(url: URL, request: RequestInit): Promise<Response> {
    return fetch(url, { redirect: 'manual', ...request }).catch((error: unknown) => this.failWith(error));
  }

  private async answerOf<T>(response: Response): Promise<T> {
    if (response.status === 204) return undefined as T;
    const answer = parseJson(await response.text().catch((error: unknown) => this.failWith(error)));
    if (response.ok && answer) return answer as T;
    throw this.refusalOf(response.status, answer);
  }

  private refusalOf(status: number, answer: unknown): Failure {
    const problem = answer as Partial<ProblemDetails> | undefined;
    if (problem?.code && problem.detail) return new ApiError({ ...(problem as ProblemDetails), status });
    const what = status >= 300 && status < 400 ? 'a redirect' : 'something other than Countersign’s API';
    return new Failure(
      `${this.url} answered ${status} with ${what}; check the address.`,
      exitCodeFor(status),
    );
  }

  private failWith(error: unknown): never {
    this.signal?.throwIfAborted();
    throw new Failure(`${this.url} did not answer (${causeOf(error)}).`, EXIT.unavailable);
  }

  private headers(): Record<string, string> {
    const { credential, organization, library, view } = this.identity;
    // Checked here, because fetch's own complaint would quote the credential.
    for (const [name, value] of Object.entries({ 'API key': credential, organization, library }))
      if (value && /[^!-~]/.test(value))
        throw new Failure(`The ${name} holds a space or a character that none has.`, EXIT.usage);
    return {
      'user-agent': 'countersign-cli',
      ...(credential && { authorization: `Bearer ${credential}` }),
      ...(organization && { 'x-organization': organization }),
      ...(library && { 'x-library': library }),
      ...(view && { 'x-view': view }),
    };
  }
}
