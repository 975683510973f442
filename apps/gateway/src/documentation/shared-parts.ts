import { VIEWS } from '@countersign/access';
import { LIMITS } from '../limits/limits';

const header = (name: string, description: string): object => ({
  name,
  in: 'header',
  description,
  schema: { type: 'string' },
});

export const PARAMETERS = {
  Organization: header('x-organization', 'An id or `@org`; by default, the credential’s own organization.'),
  Library: header('x-library', 'An id or `@org/library`. `X-Project-ID` means the same.'),
  View: {
    ...header(
      'x-view',
      '`released` shows each component as last released. A role or an API key may fix that view.',
    ),
    schema: { type: 'string', enum: VIEWS },
  },
  IdempotencyKey: header(
    'Idempotency-Key',
    'For 24 hours, a repeat gets the first answer and has no effect.',
  ),
};

export const SECURITY_SCHEMES = {
  apiKey: { type: 'apiKey', in: 'header', name: 'x-api-key', description: 'An API key.' },
  bearer: { type: 'http', scheme: 'bearer', description: 'An API key or a sign-in token.' },
};

export const PROBLEM_SCHEMA = {
  type: 'object',
  description: 'RFC 9457 problem details.',
  properties: {
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer' },
    code: { type: 'string', description: 'Stable; docs/reference/errors.md lists them all.' },
    detail: { type: 'string', description: 'The cause, for people.' },
    errors: {
      type: 'array',
      description: 'With `VALIDATION_FAILED`: each wrong field.',
      items: {
        type: 'object',
        properties: { field: { type: 'string' }, message: { type: 'string' } },
        required: ['field', 'message'],
      },
    },
    retry_after: { type: 'number', description: 'Seconds to wait.' },
    request_id: { type: 'string' },
  },
  required: ['type', 'title', 'status', 'code', 'detail', 'request_id'],
};

const refusal = (description: string, more?: object): object => ({
  description,
  ...more,
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
});

export const REFUSALS = {
  Invalid: refusal('`VALIDATION_FAILED`, `MALFORMED_REQUEST` or `LIBRARY_REQUIRED`.'),
  Unauthenticated: refusal('`UNAUTHENTICATED`: the credential is missing, unknown, expired or revoked.'),
  Forbidden: refusal('`FORBIDDEN`, or another code that says what the caller may not do.'),
  NotFound: refusal('`<kind>_not_found`: it does not exist, or the caller has no role where it is.'),
  RateLimited: refusal('`RATE_LIMITED`, or another limit.', {
    headers: { 'Retry-After': { description: 'Seconds to wait.', schema: { type: 'integer' } } },
  }),
  Other: refusal(
    'Any other refusal: 409 or 422 from a rule, 413 for a body that is too large ' +
      `(${LIMITS.bodyBytes} bytes of JSON), 503 while a service is down.`,
  ),
};
