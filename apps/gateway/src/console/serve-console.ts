import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';

/** Beside the gateway's own bundle, in a checkout, the package and the image alike. */
const BUILT = join(import.meta.dirname, '..', 'console');

/** Scripts come only from our own files. The nonce lets the component library write its theme as styles. */
const policy = (nonce: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "font-src 'self'",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

async function sendPage(reply: FastifyReply): Promise<FastifyReply> {
  const page = await readFile(join(BUILT, 'index.html'), 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    throw Object.assign(new Error('The console is not built; run "npm run build".'), { statusCode: 404 });
  });
  const nonce = randomBytes(16).toString('base64');
  return reply
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy': policy(nonce),
      'cache-control': 'no-store',
      // The address of a shared capsule holds its token.
      'referrer-policy': 'same-origin',
      'cross-origin-opener-policy': 'same-origin',
    })
    .send(page.replaceAll('STYLE_NONCE', nonce));
}

/** Every path under /console/ that is no asset gets the one page, whose router reads the path. */
export async function serveConsole(scope: FastifyInstance): Promise<void> {
  scope.addHook('onRequest', async (_request, reply) => {
    void reply.header('x-content-type-options', 'nosniff');
  });
  await scope.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    prefix: '/console/assets/',
    decorateReply: false,
    preCompressed: true,
    immutable: true,
    maxAge: '365d',
  });
  for (const path of ['/', '/console']) scope.get(path, (_request, reply) => reply.redirect('/console/'));
  // Hopsule's command-line client makes up this address instead of printing the one that it is given.
  scope.get('/auth/device', ({ url }, reply) =>
    reply.redirect(`/console/device${url.replace(/^[^?]*/, '')}`),
  );
  scope.get('/console/*', (_request, reply) => sendPage(reply));
}
