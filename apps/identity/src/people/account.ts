import { invalid, type User } from '@countersign/contracts';

/**
 * A plain row, not a stream: what identifies a person stays out of the log, so that it can be erased.
 *
 * An address alone never selects an account, since whoever holds an invitation's link can make one under any address.
 * Several accounts may share an address; only a password or a credential says which one a person has.
 */
export interface Account extends User {
  passwordHash: string | null;
  /** The operator named the address, or its holder used a link that was mailed to it. */
  isVerified: boolean;
}

export const userOf = ({ id, name, email }: Account): User => ({ id, name, email });

/** For the operator's commands, which name a person in one of two ways. */
export function idOrEmail({
  userId,
  email,
}: {
  userId?: string;
  email?: string;
}): { userId: string } | { email: string } {
  if (userId && !email) return { userId };
  if (email && !userId) return { email };
  throw invalid('userId', 'or email must be given, and not both');
}
