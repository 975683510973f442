import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Stack } from '@countersign/testing';

/** For a test that plays, or starts, another gateway of its own stack. */
export function gatewayNatsUrl({ dataDir, operator }: Stack): string {
  const { natsPasswords } = JSON.parse(readFileSync(join(dataDir, 'installation.json'), 'utf8'));
  return Object.assign(new URL(operator.natsUrl), { username: 'gateway', password: natsPasswords.gateway })
    .href;
}
