import { invalid } from '@countersign/contracts';
import type { Tenant } from '@countersign/event-store';

/** A role as one person holds it. */
export interface Assignment {
  roleId: string;
  expiresAt: string | null;
}

/** The roles that one member was given, expired ones included. */
export interface MemberRoles {
  role: Assignment | null;
  libraries: Record<string, Assignment>;
}

/** Where one person can hold one role: in a library, or in the organization as a whole. */
export interface MemberScope extends Tenant {
  userId: string;
}

export const isInForce = ({ expiresAt }: Assignment, at: string): boolean =>
  expiresAt === null || expiresAt > at;

export const assignmentFields = (
  role: Assignment | null,
): { roleId: string | null; expiresAt: string | null } => ({
  roleId: role?.roleId ?? null,
  expiresAt: role?.expiresAt ?? null,
});

export function assertFuture(field: string, moment: string | undefined, now: string): void {
  if (moment && moment <= now) throw invalid(field, 'must be in the future');
}
