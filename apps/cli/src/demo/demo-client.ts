/** Just enough of an API client for the demo. Any refusal ends it. */
export class DemoClient {
  constructor(
    private readonly url: string,
    private readonly credential: string,
    private readonly libraryId?: string,
  ) {}

  as(credential: string): DemoClient {
    return new DemoClient(this.url, credential, this.libraryId);
  }

  async rest<T>(path: string, body?: object, method = body ? 'POST' : 'GET'): Promise<T> {
    const response = await fetch(this.url + path, {
      method,
      headers: {
        authorization: `Bearer ${this.credential}`,
        'content-type': 'application/json',
        'x-library': this.libraryId ?? '',
      },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return (await response.json()) as T;
  }

  /** Runs one operation of one namespace, and gives its result. */
  async graphql<T = { id: string }>(query: string): Promise<T> {
    const { data, errors } = await this.rest<{ data: Record<string, Record<string, T>>; errors?: object[] }>(
      '/graphql',
      { query },
    );
    if (errors) throw new Error(`${query} failed: ${JSON.stringify(errors)}`);
    return Object.values(data).flatMap(Object.values)[0] as T;
  }
}
