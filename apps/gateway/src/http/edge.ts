import { type View, VIEWS } from '@countersign/access';
import { Authenticate, invalid, type RequestContext, unauthenticated } from '@countersign/contracts';
import type { ServiceClient } from '@countersign/messaging';
import type { FastifyRequest } from 'fastify';
import type { RequestRate } from '../limits/request-rate';
import { SESSION_COOKIE } from './cookies';

const MAX_IDEMPOTENCY_KEY = 255;

function header(request: FastifyRequest, name: string): string | undefined {
  return request.headers[name]?.toString().trim() || undefined;
}

const onlyReads = ({ method }: FastifyRequest): boolean => method === 'GET' || method === 'HEAD';

/** A browser sends the cookie whichever site asks it to, so a write must also show that it could read our answers. */
function credentialsIn(request: FastifyRequest): Pick<Authenticate, 'credential' | 'csrfToken'> {
  const explicit =
    header(request, 'x-api-key') ?? header(request, 'authorization')?.match(/^Bearer +(.+)$/i)?.[1];
  if (explicit) return { credential: explicit };
  const credential = SESSION_COOKIE.read(request);
  if (!credential)
    throw unauthenticated('Send an API key in x-api-key, or a token in Authorization: Bearer.');
  return onlyReads(request)
    ? { credential }
    : { credential, csrfToken: header(request, 'x-csrf-token') ?? '' };
}

function viewAskedFor(request: FastifyRequest): View | undefined {
  const asked = request.headers['x-view']?.toString().trim().toLowerCase();
  const view = VIEWS.find((each) => each === asked);
  if (asked !== undefined && !view) throw invalid('x-view', `must be ${VIEWS.join(' or ')}`);
  return view;
}

/** Reads what both APIs share from a request's headers: who is asking, about where, in which view, and under which key. */
export class Edge {
  constructor(
    readonly services: ServiceClient,
    private readonly rate: RequestRate,
  ) {}

  anonymous(request: FastifyRequest): RequestContext {
    const idempotencyKey = onlyReads(request) ? undefined : header(request, 'idempotency-key');
    if (idempotencyKey && idempotencyKey.length > MAX_IDEMPOTENCY_KEY) {
      throw invalid('Idempotency-Key', `must be at most ${MAX_IDEMPOTENCY_KEY} characters long`);
    }
    return { requestId: request.id, idempotencyKey };
  }

  /** What the path names takes precedence over the headers. */
  async authenticate(
    request: FastifyRequest,
    path: { orgId?: string; projectId?: string; libraryId?: string } = {},
  ): Promise<RequestContext> {
    const { credential, csrfToken } = credentialsIn(request);
    this.rate.admit(credential, performance.now());
    const requestedView = viewAskedFor(request);
    const organization = path.orgId ?? header(request, 'x-organization');
    const library =
      path.projectId ?? path.libraryId ?? header(request, 'x-library') ?? header(request, 'x-project-id');
    const caller = await this.services.ask(
      Authenticate,
      { credential, csrfToken, organization, library },
      { requestId: request.id },
    );
    return { ...this.anonymous(request), caller: { ...caller, access: { ...caller.access, requestedView } } };
  }
}
