import type { GraphqlDocument, ResultOf, VariablesOf } from '@countersign/api-types';
import { fromRest, snakeCase, toRest } from './casing';
import type { Answer, Input, InputArguments, Route } from './routes';

/** What the API said against a request. The status is 0 if it could not be reached. */
export class ApiError extends Error {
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

let session: { csrfToken: string; organization: { id: string } } | null = null;

/** Requests take their CSRF token and their `{orgId}` from it. */
export function rememberSession(current: typeof session): void {
  session = current;
}

export function withQuery(path: string, query: object = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== '');
  const text = new URLSearchParams(given.map(([name, value]) => [snakeCase(name), String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

/** Puts an input's path parameters into the route, and gives the fields that are left. */
function fillPath(route: string, input: object = {}): { path: string; fields: object } {
  const fields = new Map<string, unknown>(Object.entries(input));
  const path = route.replace(/{(\w+)}/g, (_, name: string) => {
    const value = name === 'orgId' ? session?.organization.id : fields.get(name);
    fields.delete(name);
    return encodeURIComponent(String(value));
  });
  return { path, fields: Object.fromEntries(fields) };
}

export function urlOf(route: string, input?: object): string {
  const { path, fields } = fillPath(route, input);
  return withQuery(path, fields);
}

async function answerOf<T>(response: Response): Promise<T> {
  return (response.status === 204 ? null : fromRest(await response.json())) as T;
}

/** A nested field that the caller may not read is null, and the rest of the answer is still of use. */
const isWithheldField = ({ path = [], extensions }: GraphqlError): boolean =>
  extensions.code === 'FORBIDDEN' && path.length > 2 && path.at(-1) !== 'connection';

const unreachable = (): ApiError =>
  new ApiError('Countersign cannot be reached. Check your connection, and try again.', 0, 'UNREACHABLE');

async function accepted(response: Response): Promise<Response> {
  if (response.ok) return response;
  const problem = (await response.json().catch(() => ({}))) as GraphqlAnswer & {
    detail?: string;
    code?: string;
  };
  const [first] = problem.errors ?? [];
  throw new ApiError(
    problem.detail ?? first?.message ?? `The server answered ${response.status}.`,
    response.status,
    problem.code ?? first?.extensions.code ?? 'UNKNOWN',
  );
}

/** For a plain link, which lets the browser write a large file to the disk as it comes. */
export function downloadUrl<R extends Route<'download'>, Given extends PropertyKey = never>(
  route: R,
  ...[input]: InputArguments<Input<'download', R>, Given>
): string {
  return urlOf(route, input);
}

/** The public API as the signed-in person, in one library or in the whole organization. */
export class Api {
  constructor(readonly libraryId: string | null = null) {}

  async get<R extends Route<'get'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'get', R>, Given>
  ): Promise<Answer<'get', R>> {
    return answerOf(await this.send('GET', urlOf(route, input)));
  }

  post<R extends Route<'post'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'post', R>, Given>
  ): Promise<Answer<'post', R>> {
    return this.sendJson('POST', route, input);
  }

  put<R extends Route<'put'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'put', R>, Given>
  ): Promise<Answer<'put', R>> {
    return this.sendJson('PUT', route, input);
  }

  patch<R extends Route<'patch'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'patch', R>, Given>
  ): Promise<Answer<'patch', R>> {
    return this.sendJson('PATCH', route, input);
  }

  delete<R extends Route<'delete'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'delete', R>, Given>
  ): Promise<Answer<'delete', R>> {
    return this.send('DELETE', urlOf(route, input)).then(answerOf<Answer<'delete', R>>);
  }

  async upload<R extends Route<'upload'>, Given extends PropertyKey = never>(
    route: R,
    body: FormData,
    ...[input]: InputArguments<Input<'upload', R>, Given>
  ): Promise<Answer<'upload', R>> {
    return answerOf(await this.send('POST', urlOf(route, input), body));
  }

  /** Sends a file as the body. It uses XMLHttpRequest, because `fetch` does not tell how much has been sent. */
  async sendFile<R extends Route<'upload'>, Given extends PropertyKey = never>(
    route: R,
    { file, onProgress }: { file: File; onProgress(bytes: number): void },
    ...[input]: InputArguments<Input<'upload', R>, Given>
  ): Promise<Answer<'upload', R>> {
    const request = new XMLHttpRequest();
    request.open('POST', urlOf(route, input));
    const headers = { 'content-type': 'application/octet-stream', ...this.headersFor('POST') };
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    await new Promise((resolve) => Object.assign(request, { onloadend: resolve }).send(file));
    if (request.status === 0) throw unreachable();
    return answerOf(await accepted(new Response(request.responseText, { status: request.status })));
  }

  /** The result of a document that has one operation in one namespace. */
  async graphql<D extends GraphqlDocument, Given extends PropertyKey = never>(
    document: D,
    ...[variables]: InputArguments<VariablesOf<D>, Given>
  ): Promise<ResultOf<D>> {
    const query = document.definitions.join('\n');
    const response = await this.send('POST', '/graphql', JSON.stringify({ query, variables }));
    const { data = {}, errors = [] } = (await response.json()) as GraphqlAnswer;
    const error = errors.find((each) => !isWithheldField(each));
    if (error) throw new ApiError(error.message, error.extensions.status, error.extensions.code);
    return Object.values(data).flatMap((namespace) => Object.values(namespace))[0] as ResultOf<D>;
  }

  /** Saves a file that the API offers. A plain link would show a refusal as raw JSON. */
  async download<R extends Route<'download'>, Given extends PropertyKey = never>(
    route: R,
    ...[input]: InputArguments<Input<'download', R>, Given>
  ): Promise<void> {
    const response = await this.send('GET', urlOf(route, input));
    const href = URL.createObjectURL(await response.blob());
    const download = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
    Object.assign(document.createElement('a'), { href, download }).click();
    URL.revokeObjectURL(href);
  }

  private async sendJson<T>(method: string, route: string, input?: object): Promise<T> {
    const { path, fields } = fillPath(route, input);
    return answerOf(await this.send(method, path, JSON.stringify(toRest(fields))));
  }

  private async send(method: string, path: string, body?: string | FormData): Promise<Response> {
    const headers = {
      ...(typeof body === 'string' && { 'content-type': 'application/json' }),
      ...this.headersFor(method),
    };
    const response = await fetch(path, { method, headers, body }).catch(() => {
      throw unreachable();
    });
    return accepted(response);
  }

  private headersFor(method: string): Record<string, string> {
    return {
      ...(method !== 'GET' && session && { 'x-csrf-token': session.csrfToken }),
      ...(this.libraryId && { 'x-library': this.libraryId }),
    };
  }
}
