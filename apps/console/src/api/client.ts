import { fromRest, snakeCase, toRest } from './spelling';

export type Query = Record<string, string | number | boolean | null | undefined>;

/** What the API said against a request. The status is 0 if it could not be reached. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly code: string,
  ) {
    super(message);
  }
}

interface GraphqlError {
  message: string;
  path?: string[];
  extensions: { code: string; status: number };
}

interface GraphqlAnswer {
  data?: Record<string, Record<string, unknown>>;
  errors?: GraphqlError[];
}

let csrfToken: string | undefined;

export function keepCsrfTokenOf(session: { csrfToken: string } | null): void {
  csrfToken = session?.csrfToken;
}

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== '');
  const text = new URLSearchParams(given.map(([name, value]) => [snakeCase(name), String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

/** A nested field that the caller may not read is null, and the rest of the answer is still of use. */
const isWithheldField = ({ path = [], extensions }: GraphqlError): boolean =>
  extensions.code === 'FORBIDDEN' && path.length > 2 && path.at(-1) !== 'connection';

/** The public API as the signed-in person, in one library or in the whole organization. */
export class Api {
  constructor(readonly libraryId: string | null = null) {}

  get<T>(path: string, query?: Query): Promise<T> {
    return this.rest('GET', withQuery(path, query));
  }

  post<T>(path: string, body: object = {}): Promise<T> {
    return this.rest('POST', path, body);
  }

  put<T>(path: string, body: object): Promise<T> {
    return this.rest('PUT', path, body);
  }

  patch<T>(path: string, body: object): Promise<T> {
    return this.rest('PATCH', path, body);
  }

  delete(path: string, query?: Query): Promise<unknown> {
    return this.rest('DELETE', withQuery(path, query));
  }

  /** The result of a document that has one operation in one namespace. */
  async graphql<T>(query: string, variables: object = {}): Promise<T> {
    const response = await this.send('POST', '/graphql', JSON.stringify({ query, variables }));
    const { data = {}, errors = [] } = (await response.json()) as GraphqlAnswer;
    const error = errors.find((each) => !isWithheldField(each));
    if (error) throw new Refusal(error.message, error.extensions.status, error.extensions.code);
    return Object.values(data).flatMap((namespace) => Object.values(namespace))[0] as T;
  }

  /** Saves a file that the API offers. A plain link would show a refusal as raw JSON. */
  async download(path: string, query?: Query): Promise<void> {
    const response = await this.send('GET', withQuery(path, query));
    const href = URL.createObjectURL(await response.blob());
    const download = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
    Object.assign(document.createElement('a'), { href, download }).click();
    URL.revokeObjectURL(href);
  }

  private async rest<T>(method: string, path: string, body?: object): Promise<T> {
    const response = await this.send(
      method,
      path,
      body instanceof FormData ? body : body && JSON.stringify(toRest(body)),
    );
    return (response.status === 204 ? null : fromRest(await response.json())) as T;
  }

  private async send(method: string, path: string, body?: string | FormData): Promise<Response> {
    const headers = {
      ...(typeof body === 'string' && { 'content-type': 'application/json' }),
      ...(method !== 'GET' && csrfToken && { 'x-csrf-token': csrfToken }),
      ...(this.libraryId && { 'x-library': this.libraryId }),
    };
    const response = await fetch(path, { method, headers, body }).catch(() => {
      throw new Refusal(
        'Countersign cannot be reached. Check your connection, and try again.',
        0,
        'UNREACHABLE',
      );
    });
    if (response.ok) return response;
    const problem = (await response.json().catch(() => ({}))) as GraphqlAnswer & {
      detail?: string;
      code?: string;
    };
    const [first] = problem.errors ?? [];
    throw new Refusal(
      problem.detail ?? first?.message ?? `The server answered ${response.status}.`,
      response.status,
      problem.code ?? first?.extensions.code ?? 'UNKNOWN',
    );
  }
}
