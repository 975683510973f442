import * as messages from '@countersign/contracts';
import { Cookie } from '../../http/cookies';
import { type Route, route } from '../../rest/route';
import { browserOf, forbidCaching, setSessionCookie } from './sign-in';

const REQUEST_COOKIE = new Cookie('saml', 'cross-site');
const METADATA = 'application/samlmetadata+xml';
const RESPONSE_FORM = {
  type: 'object',
  properties: { SAMLResponse: { type: 'string' }, RelayState: { type: 'string' } },
  required: ['SAMLResponse'],
};

export const samlRoutes: Route[] = [
  route('GET /organizations/:orgId/saml', messages.GetSamlSettings),
  route('PUT /organizations/:orgId/saml', messages.SetSamlProvider),
  route('DELETE /organizations/:orgId/saml', messages.RemoveSamlProvider, { status: 204 }),

  route('GET /auth/saml/:organizationId/metadata', messages.GetSamlMetadata, {
    gives: [METADATA],
    write: (xml, reply) => reply.type(METADATA).send(xml),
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
    takes: {
      fields: ['samlResponse', 'browserSecret', 'deviceName'],
      content: { 'application/x-www-form-urlencoded': RESPONSE_FORM },
    },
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
