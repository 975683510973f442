import { anyId, type Db, insertAll } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import type { ComponentState } from '../hardware/components/component';
import { ComponentTable } from '../hardware/components/component.tables';
import { RemovedMembershipTable } from './governance.tables';
import type { Membership } from './governing';

export interface MembershipsRemoved {
  type: 'TiesCut';
  /** Each counts for as long as its component's `releasedVersion` stays the same. */
  ties: (Membership & Pick<ComponentState, 'releasedVersion'>)[];
}

/** The memberships through which decisions governed components until one command removed them. Each such command is a stream. */
export const removedMemberships: Aggregate<object, MembershipsRemoved> = {
  kind: 'cut_ties',
  initialState: {},
  evolve: (state) => state,
  tables: ['cut_ties'],
  project(db, streams) {
    const rows = streams
      .flatMap(({ steps }) => steps)
      .flatMap(({ event, actorId, occurredAt }) =>
        event.ties.map(({ componentId, type, id, releasedVersion }) => ({
          componentId,
          type,
          targetId: id,
          releasedVersion,
          removedById: actorId,
          removedAt: occurredAt,
        })),
      );
    return insertAll(db, RemovedMembershipTable, rows);
  },
};

/** Those that were removed since each component's last release, latest first. */
export async function removedMembershipsOf(db: Db, componentIds: string[]): Promise<Membership[]> {
  const rows = await db
    .tables(RemovedMembershipTable, ComponentTable)
    .selectFrom('cut_ties as removed')
    .innerJoin('components', 'components.id', 'removed.componentId')
    .select(['componentId', 'type', 'targetId as id', 'removedAt', 'removedById'])
    .where('componentId', '=', anyId(componentIds))
    .whereRef('removed.releasedVersion', 'is not distinct from', 'components.releasedVersion')
    .orderBy('removedAt', 'desc')
    .execute();
  return rows.map(({ removedAt, removedById, ...membership }) => ({
    ...membership,
    removal: { removedAt, removedById },
  }));
}

function membershipsIn({ id, categoryId, lines, isDeleted }: ComponentState): Membership[] {
  const partIds = new Set(isDeleted ? [] : lines.map(({ componentId }) => componentId));
  return [
    { componentId: id, type: 'category', id: categoryId },
    ...[...partIds].map((componentId): Membership => ({ componentId, type: 'component', id })),
  ];
}

/** The category that an edit took a component out of, and the parts that it took out of the component. */
export function membershipsLost(before: ComponentState, after: ComponentState): Membership[] {
  const keyOf = ({ componentId, id }: Membership): string => `${componentId} ${id}`;
  const kept = new Set(membershipsIn(after).map(keyOf));
  return membershipsIn(before).filter((membership) => !kept.has(keyOf(membership)));
}
