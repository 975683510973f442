import { type Caller, forbidden, unauthenticated } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { findCredential, type StoredCredential } from './credential';

export async function credentialOf(
  db: Db,
  { credentialId }: Pick<Caller, 'credentialId'>,
): Promise<StoredCredential> {
  const credential = await findCredential(db, credentialId);
  if (!credential) throw unauthenticated('This sign-in has ended.');
  return credential;
}

/** Whoever controls the identity provider must be left with nothing once it is taken away. */
export function assertNotViaSaml({ viaSaml }: StoredCredential, action: string): void {
  if (viaSaml) throw forbidden(`Single sign-on does not let you ${action}: sign in with your password.`);
}

export const isExpiringKey = ({ kind, expiresAt }: StoredCredential): boolean =>
  kind === 'api_key' && expiresAt !== null;

export function assertNotExpiringKey(credential: StoredCredential, action: string): void {
  if (isExpiringKey(credential))
    throw forbidden(`A key that expires cannot ${action}, which would outlast it.`);
}
