import { can, excessOf, NO_ACCESS } from '@countersign/access';
import { accessOf, type Directory } from '../../access/directory/directory';

export const NOT_VOUCHED_FOR =
  'Single sign-on was set up by someone who has less access than you, or may no longer configure it. ' +
  'Sign in with your password, or have an Owner save the settings again.';

/**
 * Whoever chooses the identity provider can make it name anyone. So it speaks only for people whose access that
 * person holds too, and this is asked at every request, since either one's roles may change.
 */
export function vouchesFor(directory: Directory, configurerId: string, userId: string, now: string): boolean {
  const configurer = accessOf(directory, configurerId, now);
  return (
    can(configurer, 'organization.saml.configure', null) &&
    !excessOf(configurer, NO_ACCESS, accessOf(directory, userId, now))
  );
}
