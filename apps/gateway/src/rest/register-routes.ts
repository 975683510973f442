import { invalidFields, Problem, snakeCase, toRest } from '@countersign/contracts';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Edge } from '../http/edge';
import { parseMessage } from '../http/parse-message';
import { sendProblem } from '../http/problems';
import { readInput } from './read-input';
import type { Route } from './route';

/** Services name fields as their messages do. */
function respelled(error: unknown): never {
  if (!(error instanceof Problem) || error.data.code !== 'VALIDATION_FAILED' || !error.data.errors)
    throw error;
  throw invalidFields(error.data.errors.map(({ field, message }) => ({ field: snakeCase(field), message })));
}

async function answer(
  route: Route,
  edge: Edge,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<unknown> {
  const { spec } = route.message;
  const context =
    spec.permission === 'anyone'
      ? edge.anonymous(request)
      : await edge.authenticate(request, request.params as object);
  const sender = { services: edge.services, context };
  const input = await readInput(route, request);
  const result = await (route.stream?.(request, input, sender) ??
    edge.services.send(parseMessage(route.message, input, 'rest'), context).catch(respelled));

  void reply.status(route.status ?? 200);
  route.headers?.(result, reply);
  if (route.write) return route.write(result, reply, sender);
  if (route.status === 204) return reply.send();
  const body = toRest(spec.answer, result);
  return route.wrapIn ? { [route.wrapIn]: body } : body;
}

/** Many clients send a JSON Content-Type with no body at all. */
function acceptJson(scope: FastifyInstance): void {
  const parseJson = scope.getDefaultJsonParser('error', 'error');
  scope.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) =>
    body === '' ? done(null, {}) : void parseJson(request, body, done),
  );
}

function acceptJsonOrForm(scope: FastifyInstance): void {
  acceptJson(scope);
  scope.addContentTypeParser<string>(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    (_request, body, done) => done(null, Object.fromEntries(new URLSearchParams(body))),
  );
}

function leaveBodyUnread(scope: FastifyInstance): void {
  scope.addContentTypeParser('*', (_request, _payload, done) => done(null));
}

/** Fastify would refuse a Content-Type that it cannot parse, and to these routes every body is bytes. */
function takeAnyBytes(scope: FastifyInstance): void {
  scope.addHook('onRequest', async ({ raw }) => void delete raw.headers['content-type']);
  leaveBodyUnread(scope);
}

export function registerRoutes(fastify: FastifyInstance, routes: Route[], edge: Edge): void {
  fastify.setErrorHandler(sendProblem);
  const register = (chosen: Route[], setUpParsing: (scope: FastifyInstance) => void): void =>
    void fastify.register(async (scope) => {
      scope.removeAllContentTypeParsers();
      setUpParsing(scope);
      for (const route of chosen) {
        scope.route({
          method: route.method,
          url: route.path,
          handler: (request, reply) => answer(route, edge, request, reply),
        });
      }
    });
  register(
    routes.filter((route) => !route.read && !route.stream && !route.takesForm),
    acceptJson,
  );
  register(
    routes.filter((route) => route.takesForm),
    acceptJsonOrForm,
  );
  register(
    routes.filter((route) => route.read),
    leaveBodyUnread,
  );
  register(
    routes.filter((route) => route.stream),
    takeAnyBytes,
  );
}
