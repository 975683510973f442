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
}

/** The fields of an input that the path does not take go into the query, unless they are the JSON body. */
type Body = 'json' | FormData | undefined;

/** Puts an input's path parameters into the route, each as one segment, and gives the fields that are left. */
function fillPath(route: string, input: object): { path: string; fields: Map<string, unknown> } {
  const fields = new Map<string, unknown>(Object.entries(input));
  const path = route.replace(/{(\w+)}/g, (_, name: string) => {
    const value = String(fields.get(name));
    fields.delete(name);
    // URLs resolve "." and ".." even when they are percent-encoded, so a dot is encoded twice. No id has one.
    return encodeURIComponent(value.replaceAll('.', '%2E')) || '%00';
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
      errors?: { message: string; extensions: ProblemDetails }[];
    }>('POST', '/graphql', { query: document.definitions.join('\n'), variables }, 'json');
    if (errors?.[0]) throw new ApiError({ ...errors[0].extensions, detail: errors[0].message });
    return Object.values(data).flatMap(Object.values)[0] as ResultOf<D>;
  }

  private async send<T>(method: Method, route: string, input: object = {}, body?: Body): Promise<T> {
    const { status, text } = await this.exchange(method, route, input, body);
    if (status === 204) return undefined as T;
    const answer = parseJson(text) as Partial<ProblemDetails> | undefined;
    if (status < 300 && answer) return answer as T;
    if (answer?.code && answer.detail) throw new ApiError({ ...(answer as ProblemDetails), status });
    const what = status >= 300 && status < 400 ? 'a redirect' : 'something other than Countersign’s API';
    throw new Failure(`${this.url} answered ${status} with ${what}; check the address.`, exitCodeFor(status));
  }

  private async exchange(
    method: Method,
    route: string,
    input: object,
    body: Body,
  ): Promise<{ status: number; text: string }> {
    const { path, fields } = fillPath(route, input);
    const [url, isJson, signal] = [new URL(this.url + path), body === 'json', this.signal];
    if (!isJson)
      for (const [name, value] of fields) if (value !== undefined) url.searchParams.set(name, String(value));
    const headers = this.headers(isJson);
    try {
      const response = await fetch(url, {
        method,
        headers,
        body: body === 'json' ? JSON.stringify(Object.fromEntries(fields)) : body,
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
