import { argon2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

/** OWASP's minimum for Argon2id. Each hash records its own cost, so this can be raised. */
const COST = { memory: 19_456, passes: 2 };

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  const message = password.normalize('NFKC');
  return promisify(argon2)('argon2id', { message, nonce: salt, parallelism: 1, tagLength: 32, ...cost });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const hash = await derive(password, salt, COST);
  return ['argon2id', COST.memory, COST.passes, salt.toString('base64'), hash.toString('base64')].join('$');
}

export async function isPassword(password: string, stored: string | null): Promise<boolean> {
  if (!stored) return false;
  const [, memory, passes, salt = '', hash = ''] = stored.split('$');
  const actual = await derive(password, Buffer.from(salt, 'base64'), {
    memory: Number(memory),
    passes: Number(passes),
  });
  return timingSafeEqual(actual, Buffer.from(hash, 'base64'));
}
