import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { DESCRIPTIONS } from './descriptions';

/** Beside the gateway's own bundle, in a checkout, the package and the image alike. */
const BUILT = join(import.meta.dirname, '..', 'documentation');

/** Nothing comes from or goes to another host. Both viewers write styles, and embed their icons and fonts. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  'font-src data:',
  "connect-src 'self'",
  "form-action 'none'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Public, like the source: the descriptions hold nothing of any organization. */
export async function serveDocumentation(scope: FastifyInstance): Promise<void> {
  scope.addHook('onRequest', async (_request, reply) => {
    void reply.headers({ 'content-security-policy': POLICY, 'x-content-type-options': 'nosniff' });
  });
  await scope.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    prefix: '/docs/assets/',
    preCompressed: true,
  });
  for (const [path, page] of Object.entries({
    '/docs': 'rest',
    '/docs/': 'rest',
    '/docs/graphql': 'graphql',
  }))
    scope.get(path, (_request, reply) => reply.sendFile(`${page}.html`, BUILT));

  for (const [name, { mediaType, write }] of Object.entries(DESCRIPTIONS)) {
    let text: string | undefined;
    scope.get(`/docs/${name}`, (_request, reply) =>
      reply.type(`${mediaType}; charset=utf-8`).send((text ??= write())),
    );
  }
  scope.get('/openapi.json', (_request, reply) => reply.redirect('/docs/openapi.json'));
}
