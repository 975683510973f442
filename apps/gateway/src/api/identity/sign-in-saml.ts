import * as messages from '@countersign/contracts';
import { Cookie } from '../../http/cookies';
import { type Route, route } from '../../rest/route';
import { browserOf, forbidCaching, setSessionCookie } from './sign-in';

const REQUEST_COOKIE = new Cookie('saml', 'cross-site');

export const samlRoutes: Route[] = [
  route('GET /organizations/:orgId/saml', messages.GetSamlSettings),
  route('PUT /organizations/:orgId/saml', messages.SetSamlProvider),
  route('DELETE /organizations/:orgId/saml', messages.RemoveSamlProvider, { status: 204 }),

  route('GET /auth/saml/:organizationId/metadata', messages.GetSamlMetadata, {
    write: (xml, reply) => reply.type('application/samlmetadata+xml').send(xml),
  }),
  route('GET /auth/saml/:orgSlug/start', messages.StartSamlSignIn, {
    status: 302,
    headers(redirect, reply) {
      forbidCaching(redirect, reply);
      REQUEST_COOKIE.set(reply, redirect.browserSecret, redirect.expiresAt);
    },
    write: ({ url }, reply) => reply.redirect(url),
  }),
  route('POST /auth/saml/:organizationId/acs', messages.FinishSamlSignIn, {
    status: 303,
    takesForm: true,
    // A form that could supply the secret could sign a visitor in as the form's author.
    ignore: ['RelayState', 'browser_secret'],
    defaults: (request) => ({ ...browserOf(request), browser_secret: REQUEST_COOKIE.read(request) }),
    headers(session, reply) {
      setSessionCookie(session, reply);
      REQUEST_COOKIE.clear(reply);
    },
    write: (_session, reply) => reply.redirect('/console/'),
  }),
];
