import type { Permission } from '@countersign/access';
import { forbidden } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, sql } from '@countersign/database';
import type { Expression, SqlBool } from 'kysely';
import { type Event, isVisibleIn } from '../events/event';
import type { Catalogue, Subscription } from '../subscriptions/event-types/catalogue';

/** One library; or the organization as a whole, with each library in which someone's role differs from that. */
export const librariesCovered = (libraryId: string | null, overrides: string[]): (string | null)[] =>
  libraryId ? [libraryId] : [null, ...overrides];

function canEverywhere(context: QueryContext, permission: Permission, libraryId: string | null): boolean {
  return librariesCovered(libraryId, Object.keys(context.caller.access.libraryRoles)).every((covered) =>
    context.can(permission, covered),
  );
}

export function requireReadable(
  context: QueryContext,
  { name, permission }: { name: string; permission: Permission },
  libraryId: string | null,
): void {
  if (canEverywhere(context, permission, libraryId)) return;
  throw forbidden(
    `The event ${name} needs the permission ${permission}${libraryId ? '' : ' in every library'}; ` +
      'choose only events that you may read.',
  );
}

export function requireVisible(context: QueryContext, event: Pick<Event, 'libraryId' | 'view'>): void {
  if (isVisibleIn(context.viewIn(event.libraryId), event)) return;
  throw forbidden(
    'This webhook has waiting events that show working copies, which the released view does not.',
  );
}

/** Refuses a caller who may not read all that a webhook is subscribed to. */
export function requireSubscription(
  context: QueryContext,
  subscription: Subscription,
  catalogue: Catalogue,
): void {
  for (const type of catalogue.expand(subscription))
    requireReadable(context, catalogue.require(type, 'events'), subscription.libraryId);
}

/**
 * For a message on `libraries`: the rows of those in which its permission holds. Rows of no library that we know are
 * the organization's, and need the permission there.
 */
export function withinReach(
  context: QueryContext,
  permission: Permission,
  organization: Expression<string | null>,
  library: Expression<string | null>,
): Expression<SqlBool> {
  const { organizationId, libraryId, libraryIds } = context.caller;
  const wholeOrganization = !libraryId && context.can(permission, null);
  return sql`${organization} = ${organizationId} and (${library} = ${anyId(context.libraryIds)}
    or ${wholeOrganization} and (${library} = ${anyId(libraryIds)}) is not true)`;
}
