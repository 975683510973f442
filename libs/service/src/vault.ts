import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export const deriveKey = (secret: string, purpose: string): Buffer =>
  Buffer.from(hkdfSync('sha256', secret, 'countersign', purpose, 32));

const idOf = (secret: string): string => deriveKey(secret, 'key id').toString('hex', 0, 4);

export interface VaultOptions {
  /** A second key that only opens, while the first is being rotated. */
  secondary?: string;
  /** Keys the digests, which have to stay the same when the encryption key changes. */
  digestSecret?: string;
  /** What was sealed for one purpose does not open for another. */
  purpose?: string;
}

/**
 * Encrypts what must be stored and read back. The sealed form is `<key id>.<base64 of nonce, tag, ciphertext>`.
 * Store it whole in a text column, never inside JSON or an event: that is where key rotation looks for it.
 */
export class Vault {
  /** How values that are sealed with the secondary key begin. */
  readonly stalePrefix: string | undefined;
  private readonly keyId: string;
  private readonly keys = new Map<string, Buffer>();
  private readonly digestKey: Buffer;

  constructor(secret: string, { secondary, digestSecret = secret, purpose = 'seal' }: VaultOptions = {}) {
    for (const each of [secret, secondary ?? secret]) this.keys.set(idOf(each), deriveKey(each, purpose));
    this.keyId = idOf(secret);
    this.stalePrefix = secondary && secondary !== secret ? `${idOf(secondary)}.` : undefined;
    this.digestKey = deriveKey(digestSecret, 'digest');
  }

  seal(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keys.get(this.keyId) as Buffer, nonce);
    const ciphertext = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return `${this.keyId}.${Buffer.concat([nonce, cipher.getAuthTag(), ciphertext]).toString('base64')}`;
  }

  open(sealed: string): string {
    const [keyId = '', encoded = ''] = sealed.split('.');
    const key = this.keys.get(keyId);
    if (!key) throw new Error('A stored secret was sealed with another COUNTERSIGN_ENCRYPTION_KEY.');
    const bytes = Buffer.from(encoded, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)),
      decipher.final(),
    ]).toString();
  }

  /** A keyed digest, for comparing values that may hold a password. */
  digest(text: string): string {
    return createHmac('sha256', this.digestKey).update(text).digest('base64url');
  }
}
