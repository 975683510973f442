import { can, excessOf, NO_ACCESS } from '@countersign/access';
import { accessOf, type AccessPolicy } from '../../access/policy/policy';

export const BEYOND_SSO_LIMIT =
  'Single sign-on was set up by someone who has less access than you, or may no longer configure it. ' +
  'Sign in with your password, or have an Owner save the settings again.';

/**
 * An identity provider can sign in as any member. So single sign-on works only for members with no more access than
 * the person who set it up. This is checked at every request, since either one's roles may change.
 */
export function isWithinSsoLimit(
  policy: AccessPolicy,
  configurerId: string,
  userId: string,
  now: string,
): boolean {
  const configurer = accessOf(policy, configurerId, now);
  return (
    can(configurer, 'organization.saml.configure', null) &&
    !excessOf(configurer, NO_ACCESS, accessOf(policy, userId, now))
  );
}
