import type { QueryContext } from '@countersign/cqrs';
import type { Reason } from '../hardware/change-orders/marks';
import { seenComponentsById } from '../hardware/components/released-view';
import { releasedUsesOf } from '../hardware/releases/seen-structure';
import type { ApplicableDecision } from './order-governance';

const membership = (componentId: string, inId: string): string => `${componentId} ${inId}`;

const chainOf = ({ componentId, assemblyIds }: Reason): string[] => [componentId, ...assemblyIds];

/** The memberships that a reason rests on and that an edit can change. Labels are no part of a release. */
function membershipsIn(reason: Reason): string[] {
  const chain = [...chainOf(reason), ...(reason.scopeType === 'category' ? [reason.scopeId] : [])];
  return chain.slice(1).map((id, index) => membership(chain[index] as string, id));
}

async function releasedMemberships(context: QueryContext, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const components = [...(await seenComponentsById(context, ids)).values()];
  const uses = await releasedUsesOf(context, ids);
  return new Set([
    ...components.map(({ id, categoryId }) => membership(id, categoryId)),
    ...uses.map(({ componentId, assemblyId }) => membership(componentId, assemblyId)),
  ]);
}

/**
 * "Is part of" and "is in the category" can tell of an unreleased edit, and so can "until". The released view keeps
 * the reasons that hold of what was released. A decision with none of those is shown only if it was marked.
 */
export async function reasonsInView(
  context: QueryContext,
  all: ApplicableDecision[],
  libraryOf: (decisionId: string) => string | undefined,
): Promise<(some: ApplicableDecision[]) => ApplicableDecision[]> {
  const isSeenReleased = ({ decisionId }: ApplicableDecision): boolean =>
    context.viewIn(libraryOf(decisionId)) === 'released';
  const ids = all.filter(isSeenReleased).flatMap(({ reasons }) => reasons.flatMap(chainOf));
  const released = await releasedMemberships(context, [...new Set(ids)]);

  return (some) =>
    some.flatMap((decision) => {
      if (!isSeenReleased(decision)) return decision;
      const reasons = decision.reasons
        .filter((reason) =>
          reason.change ? decision.isReleased : membershipsIn(reason).every((each) => released.has(each)),
        )
        .map((reason) =>
          membershipsIn(reason).length > 0
            ? { ...reason, removal: undefined, isFormer: reason.change && reason.isFormer }
            : reason,
        );
      return reasons.length > 0 || decision.mark ? { ...decision, reasons } : [];
    });
}
