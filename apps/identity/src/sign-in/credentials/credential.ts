import type { SignInMethod } from '@countersign/contracts';

const HOUR_MS = 3_600_000;
const SIGN_IN_LIFETIME_MS = 30 * 24 * HOUR_MS;
/** Short, so that the identity provider is soon asked again. */
const SAML_LIFETIME_MS = 12 * HOUR_MS;

/** A link opens nothing by itself: it is exchanged for a sign-in. */
export type CredentialKind = 'api_key' | 'sign_in' | 'link';

/** It opens one organization, whatever others its holder belongs to. */
export interface Credential {
  id: string;
  userId: string;
  organizationId: string;
  expiresAt: string | null;
  method?: SignInMethod | null;
  deviceName?: string | null;
  /** It rests on the word of the organization's identity provider, directly or through a device's approval. */
  viaSaml?: boolean;
}

export type StoredCredential = Required<Credential> & { kind: CredentialKind; hash: string };

export type NewSignIn = Omit<Credential, 'id' | 'expiresAt'> & { method: SignInMethod };

export function signInExpiry(method: SignInMethod, now: string): string {
  const lifetime = method === 'saml' ? SAML_LIFETIME_MS : SIGN_IN_LIFETIME_MS;
  return new Date(Date.parse(now) + lifetime).toISOString();
}
