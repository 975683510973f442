import type { Access } from '@countersign/access';

export const PLANS = ['free', 'pro', 'enterprise'] as const;
export type Plan = (typeof PLANS)[number];

/** Who is asking. The identity service works it out anew for every request, so it is never stale. */
export interface Caller {
  userId: string;
  credentialId: string;
  organizationId: string;
  plan: Plan;
  /** The library that the request named, if it named one. */
  libraryId: string | null;
  /** The libraries in which the caller has a role. */
  libraryIds: string[];
  access: Access;
}

export interface RequestContext {
  requestId: string;
  caller?: Caller;
  idempotencyKey?: string;
}

/** What travels in a request between services. */
export interface Envelope extends RequestContext {
  input: object;
}
