import { createHash, randomBytes } from 'node:crypto';

export const newSecret = (prefix: string): string => `${prefix}_${randomBytes(32).toString('base64url')}`;

/** A fast hash is enough: these secrets are 256 random bits, not passwords. */
export const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');
