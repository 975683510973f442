import * as messages from '@countersign/contracts';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SESSION_COOKIE } from '../../http/cookies';
import { malformedRequest } from '../../http/problems';
import { type Route, route } from '../../rest/route';

export function forbidCaching(_answer: unknown, reply: FastifyReply): void {
  void reply.header('cache-control', 'no-store');
}

export function setSessionCookie(session: messages.NewSession, reply: FastifyReply): void {
  forbidCaching(session, reply);
  SESSION_COOKIE.set(reply, session.secret, session.expiresAt);
}

export const browserOf = ({ headers }: FastifyRequest): object => ({
  device_name: headers['user-agent']?.slice(0, messages.MAX_DEVICE_NAME).trim() || undefined,
});

/** Another site can make a browser send a query string, but no JSON: so it cannot sign a visitor in as someone else. */
function fromBodyAlone(request: FastifyRequest): object {
  if (Object.keys(request.query as object).length > 0)
    throw malformedRequest('Send this in a JSON body, not in the query string.');
  return browserOf(request);
}

const startsSession = { defaults: fromBodyAlone, headers: setSessionCookie };
const secret = { headers: forbidCaching };

export const signInRoutes: Route[] = [
  route('POST /auth/sign-in', messages.SignIn, startsSession),
  route('POST /auth/link', messages.SignInWithLink, startsSession),
  route('GET /auth/session', messages.GetSession, secret),
  route('POST /auth/sign-out', messages.SignOut, {
    status: 204,
    headers: (_answer, reply) => SESSION_COOKIE.clear(reply),
  }),
  route('POST /auth/password', messages.SetPassword, { status: 204 }),
  route('GET /auth/sessions', messages.ListSessions),
  route('DELETE /auth/sessions/:id', messages.EndSession, { status: 204 }),

  route('POST /auth/device/init', messages.StartDeviceSignIn, secret),
  route('GET /auth/device/:code/poll', messages.PollDeviceSignIn, secret),
  route('GET /auth/device/:code', messages.GetDeviceRequest),
  route('POST /auth/device/:code/approve', messages.ApproveDevice),
];
