import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Certificate, Stack } from '@countersign/testing';

/** Starts one more dispatcher beside a local stack's own. */
export async function startReplica(stack: Stack, settings: NodeJS.ProcessEnv): Promise<ChildProcess> {
  const installation = JSON.parse(readFileSync(join(stack.dataDir, 'installation.json'), 'utf8'));
  const as = (url: string, username: string, password: string): string =>
    Object.assign(new URL(url), { username, password }).href;
  const env = {
    NATS_URL: as(stack.operator.natsUrl, 'dispatcher', installation.natsPasswords.dispatcher),
    DATABASE_URL: as(
      stack.operator.databaseUrl,
      'countersign_dispatcher',
      installation.databasePasswords.dispatcher,
    ),
    COUNTERSIGN_ENCRYPTION_KEY: installation.encryptionKey,
    COUNTERSIGN_WEBHOOK_ALLOW_CIDRS: '127.0.0.0/8',
    ...settings,
  };
  const replica = fork(join('dist', 'dispatcher', 'main.js'), {
    env,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  await once(replica, 'message');
  return replica;
}

/** Writes `<name>.pem`: a certificate for an IP address, signed by `<issuer>.pem` or else by itself. */
export function certify(dir: string, name: string, address: string, issuer?: string): Certificate {
  const key = [
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:prime256v1',
    '-nodes',
    '-keyout',
    `${name}.key`,
  ];
  const subject = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=IP:${address}`];
  const signer = issuer ? ['-CA', `${issuer}.pem`, '-CAkey', `${issuer}.key`] : [];
  execFileSync(
    'openssl',
    ['req', '-x509', '-days', '2', ...key, ...subject, ...signer, '-out', `${name}.pem`],
    { cwd: dir, stdio: 'pipe' },
  );
  const read = (extension: string): string => readFileSync(join(dir, `${name}.${extension}`), 'utf8');
  return { key: read('key'), cert: read('pem') };
}
