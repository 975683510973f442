import { hasAnyRole, roleIn } from '@countersign/access';
import { type Caller, notFound, unauthenticated } from '@countersign/contracts';
import { accessOfActor, type AccessPolicy, type Actor } from '../../access/policy/policy';
import { BEYOND_SSO_LIMIT, isWithinSsoLimit } from '../sso/sso-limit';

/** An id, `@org` or `@org/lib`, as the request wrote them. */
export interface RequestedScope {
  organization?: string;
  library?: string;
}

export interface CredentialHolder extends Actor {
  credentialId: string;
  organizationId: string;
  lastUsedAt: string | null;
  /** For single sign-on, whoever chose the identity provider. */
  ssoConfigurerId: string | null;
}

/** Who a request is from, what they may do now, and the library that they named. */
export function callerFrom(
  policy: AccessPolicy,
  holder: CredentialHolder,
  requested: RequestedScope,
  now: string,
): Caller {
  const { credentialId, userId, organizationId, ssoConfigurerId } = holder;
  const access = accessOfActor(policy, holder, now);
  if (!hasAnyRole(access)) throw unauthenticated('The holder of this API key or token no longer has a role.');
  if (ssoConfigurerId && !isWithinSsoLimit(policy, ssoConfigurerId, userId, now))
    throw unauthenticated(BEYOND_SSO_LIMIT);

  const { slug, plan } = policy.organization;
  if (
    requested.organization &&
    ![organizationId, `@${slug}`].includes(requested.organization.toLowerCase())
  ) {
    throw notFound('organization', requested.organization);
  }
  const libraries = policy.libraries.filter(({ id }) => roleIn(access, id));
  const wanted = requested.library?.toLowerCase();
  const library = libraries.find((each) => wanted === each.id || wanted === `@${slug}/${each.slug}`);
  if (requested.library && !library) throw notFound('library', requested.library);

  const libraryIds = libraries.map(({ id }) => id);
  return { userId, credentialId, organizationId, plan, access, libraryIds, libraryId: library?.id ?? null };
}
