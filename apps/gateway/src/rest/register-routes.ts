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
  const message = parseMessage(route.message, await readInput(route, request), 'rest');
  const result = await edge.services.send(message, context).catch(respelled);

  void reply.status(route.status ?? 200);
  route.headers?.(result, reply);
  if (route.write) return route.write(result, reply);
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
    routes.filter((route) => !route.read && !route.takesForm),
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
}
