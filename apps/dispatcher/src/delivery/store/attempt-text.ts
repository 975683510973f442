import type { Attempt } from '../http/attempt';

type Packed = [
  attemptedAt: number,
  url: string,
  responseCode: Attempt['responseCode'],
  responseTimeMs: number,
  responseHeaders: [string, string][],
  responseBody: Attempt['responseBody'],
  failure?: Attempt['failure'],
  errorMessage?: Attempt['errorMessage'],
];

/** The stored form has no keys, which makes the log 38% smaller. */
export function pack(attempt: Attempt): string {
  const { attemptedAt, url, responseCode, responseTimeMs, responseHeaders, responseBody, failure } = attempt;
  const headers = Object.entries(responseHeaders);
  const packed: Packed = [Date.parse(attemptedAt), url, responseCode, responseTimeMs, headers, responseBody];
  return JSON.stringify(failure ? [...packed, failure, attempt.errorMessage] : packed);
}

export function unpack(text: string): Attempt {
  const [at, url, responseCode, responseTimeMs, headers, responseBody, failure = null, errorMessage = null] =
    JSON.parse(text) as Packed;
  const attemptedAt = new Date(at).toISOString();
  const responseHeaders = Object.fromEntries(headers);
  return {
    attemptedAt,
    url,
    responseCode,
    responseTimeMs,
    responseHeaders,
    responseBody,
    failure,
    errorMessage,
  };
}
