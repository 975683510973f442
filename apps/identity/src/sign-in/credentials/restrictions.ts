import { forbidden } from '@countersign/contracts';
import type { Account } from '../../people/account';
import type { Credential, StoredCredential } from './credential';

/** Whoever controls the identity provider must be left with nothing once it is taken away. */
export function assertNotViaSaml({ viaSaml }: StoredCredential, action: string): void {
  if (viaSaml) throw forbidden(`Single sign-on does not let you ${action}: sign in with your password.`);
}

const isExpiringKey = ({ kind, expiresAt }: StoredCredential): boolean =>
  kind === 'api_key' && expiresAt !== null;

export function assertNotExpiringKey(credential: StoredCredential, action: string): void {
  if (isExpiringKey(credential))
    throw forbidden(`A key that expires cannot ${action}, which would outlast it.`);
}

export const needsCurrentPassword = ({ passwordHash }: Account, { method }: Credential): boolean =>
  passwordHash !== null && method !== 'reset';

/** Whether to ask the person to choose a password: they have none that they know, and this credential may set one. */
export const needsNewPassword = (account: Account, credential: StoredCredential): boolean =>
  !needsCurrentPassword(account, credential) && !credential.viaSaml && !isExpiringKey(credential);

export function assertMayApproveDevice(credential: StoredCredential): void {
  assertNotExpiringKey(credential, 'approve a device’s token');
  // Otherwise a token could renew itself for ever.
  if (credential.method === 'device') throw forbidden('A device cannot approve another: use the console.');
}
