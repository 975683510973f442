import { Authenticate, invalid, type RequestContext, unauthenticated } from '@countersign/contracts';
import type { ServiceClient } from '@countersign/messaging';
import type { FastifyRequest } from 'fastify';
import type { RequestRate } from '../limits/request-rate';

const MAX_IDEMPOTENCY_KEY = 255;

function header(request: FastifyRequest, name: string): string | undefined {
  return request.headers[name]?.toString().trim() || undefined;
}

/** Reads what both APIs share from a request's headers: who is asking, about where, and under which key. */
export class Edge {
  constructor(
    readonly services: ServiceClient,
    private readonly rate: RequestRate,
  ) {}

  anonymous(request: FastifyRequest): RequestContext {
    const idempotencyKey = header(request, 'idempotency-key');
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
    const credential =
      header(request, 'x-api-key') ?? header(request, 'authorization')?.match(/^Bearer +(.+)$/i)?.[1];
    if (!credential)
      throw unauthenticated('Send an API key in x-api-key, or a token in Authorization: Bearer.');
    this.rate.admit(credential, performance.now());
    const organization = path.orgId ?? header(request, 'x-organization');
    const library =
      path.projectId ?? path.libraryId ?? header(request, 'x-library') ?? header(request, 'x-project-id');
    const caller = await this.services.ask(
      Authenticate,
      { credential, organization, library },
      { requestId: request.id },
    );
    return { ...this.anonymous(request), caller };
  }
}
