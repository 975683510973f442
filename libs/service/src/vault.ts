import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

const derive = (secret: string, purpose: string): Buffer =>
  Buffer.from(hkdfSync('sha256', secret, 'countersign', purpose, 32));

/** Encrypts what must be stored and read back. The sealed form is `<key id>.<base64 of nonce, tag, ciphertext>`. */
export class Vault {
  private readonly key: Buffer;
  private readonly keyId: string;
  private readonly digestKey: Buffer;

  constructor(secret: string) {
    this.key = derive(secret, 'seal');
    this.keyId = derive(secret, 'key id').toString('hex', 0, 4);
    this.digestKey = derive(secret, 'digest');
  }

  seal(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.key, nonce);
    const ciphertext = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return `${this.keyId}.${Buffer.concat([nonce, cipher.getAuthTag(), ciphertext]).toString('base64')}`;
  }

  open(sealed: string): string {
    const [keyId, encoded = ''] = sealed.split('.');
    if (keyId !== this.keyId)
      throw new Error('A stored secret was sealed with another COUNTERSIGN_ENCRYPTION_KEY.');
    const bytes = Buffer.from(encoded, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', this.key, bytes.subarray(0, NONCE_BYTES));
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
