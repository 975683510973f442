import { type Db, jsonb, sql } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import type { ComponentState } from '../hardware/components/component';
import type { Removal, Tie } from './reach';

export interface TiesCut {
  type: 'TiesCut';
  /** Each counts for as long as its component's `releasedVersion` stays the same. */
  ties: (Tie & Pick<ComponentState, 'releasedVersion'>)[];
}

/** The ties through which decisions reached components until one command cut them. Each such command is a stream. */
export const cutTies: Aggregate<object, TiesCut> = {
  kind: 'cut_ties',
  initialState: {},
  evolve: (state) => state,
  tables: ['cut_ties'],
  project(db, streams) {
    const rows = streams
      .flatMap(({ steps }) => steps)
      .flatMap(({ event, actorId, occurredAt }) =>
        event.ties.map(({ componentId, type, id, releasedVersion }) => ({
          component_id: componentId,
          type,
          target_id: id,
          released_version: releasedVersion,
          removed_by_id: actorId,
          removed_at: occurredAt,
        })),
      );
    return db.run(
      sql`insert into cut_ties select * from jsonb_populate_recordset(null::cut_ties, ${jsonb(rows)})`,
    );
  },
};

/** Those that were cut since each component's last release, latest first. */
export async function cutTiesOf(db: Db, componentIds: string[]): Promise<Tie[]> {
  const rows = await db.rows<Tie & Removal>(sql`
    select component_id, type, target_id as id, removed_at, removed_by_id
    from cut_ties cut join components on components.id = component_id
    where component_id = any(${componentIds}::uuid[])
      and cut.released_version is not distinct from components.released_version
    order by removed_at desc`);
  return rows.map(({ removedAt, removedById, ...tie }) => ({ ...tie, removal: { removedAt, removedById } }));
}

function tiesIn({ id, categoryId, lines, isDeleted }: ComponentState): Tie[] {
  const partIds = new Set(isDeleted ? [] : lines.map(({ componentId }) => componentId));
  return [
    { componentId: id, type: 'category', id: categoryId },
    ...[...partIds].map((componentId): Tie => ({ componentId, type: 'component', id })),
  ];
}

/** The category that an edit took a component out of, and the parts that it took out of the component. */
export function tiesLost(before: ComponentState, after: ComponentState): Tie[] {
  const keyOf = ({ componentId, id }: Tie): string => `${componentId} ${id}`;
  const kept = new Set(tiesIn(after).map(keyOf));
  return tiesIn(before).filter((tie) => !kept.has(keyOf(tie)));
}
