import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@countersign/testing';
import type { Size } from '../../harness/measure';
import { verdict } from '../../harness/report';
import { startReceiver } from '../rounds';
import { race, ratesOf } from './throughput';

const SLOW = { events: 30_000, answerMs: 100, connections: 256 };
const MIX = {
  events: 50_000,
  endpoints: 1000,
  answerMs: [20, 300],
  failurePercent: 2,
  connections: 2048,
} as const;

export async function* slowEndpoint(size: Size): AsyncGenerator<string> {
  await using receiver = await startReceiver({ answerMs: [SLOW.answerMs, SLOW.answerMs] });
  const audience = {
    receiverUrl: await receiver.url(),
    endpoints: 1,
    fanOut: 1,
    connections: SLOW.connections,
  };
  const events = size.of(SLOW.events);
  const { rows, ours, bare } = await race(size, receiver, {
    audience,
    events,
    releaseShare: 0.1,
    withBare: true,
  });
  yield `One endpoint that answers in ${SLOW.answerMs} ms: ${events} events, and a tenth of that for the release\n${rows}`;
  yield verdict(`Against bare undici with ${SLOW.connections} connections`, ratesOf(ours), ratesOf(bare), {
    atLeast: 0.7,
  });
}

/** The time runs until every delivery's first attempt is logged, and the retries of those that failed are stored. */
export async function* realisticMix(size: Size): AsyncGenerator<string> {
  const { endpoints, answerMs, failurePercent, connections } = MIX;
  using cleanUp = new DisposableStack();
  const dir = cleanUp.adopt(scratchDir(), (made) => rmSync(made, { recursive: true }));
  const subject = ['-subj', '/CN=receiver', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', 'key.pem'];
  execFileSync('openssl', ['req', '-x509', '-days', '2', ...key, ...subject, '-out', 'cert.pem'], {
    cwd: dir,
    stdio: 'pipe',
  });
  const tls = {
    key: readFileSync(join(dir, 'key.pem'), 'utf8'),
    cert: readFileSync(join(dir, 'cert.pem'), 'utf8'),
  };

  await using receiver = await startReceiver({ tls, answerMs, failurePercent });
  const audience = {
    receiverUrl: await receiver.url(),
    endpoints,
    fanOut: 1,
    connections,
    authority: tls.cert,
  };
  const events = size.of(MIX.events);
  const settings = { NODE_EXTRA_CA_CERTS: join(dir, 'cert.pem') };
  const { rows, ours, released, bestQueue } = await race(size, receiver, { audience, events, settings });
  yield `TLS, ${endpoints} endpoints, answers in ${answerMs.join('-')} ms, ${failurePercent}% failures: ${events} events\n${rows}`;
  yield verdict('Against the best queue', ratesOf(ours), ratesOf(bestQueue), { atLeast: 1.2 });
  yield verdict('Against the release', ratesOf(ours), ratesOf(released), { atLeast: 1 });
}
