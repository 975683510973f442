import { sql, type Tables } from '@countersign/database';
import type { StreamTable } from '@countersign/event-store';
import { type AliasedExpression, type Expression, expressionBuilder, type RawBuilder } from 'kysely';

interface ListedId {
  id: string;
  position: number;
}

/** Ids as a table. Join it and order by `wanted.position` to read records in the order of the list. */
export const wantedIds = (ids: string[]): AliasedExpression<ListedId, 'wanted'> =>
  sql<ListedId>`unnest(${ids}::uuid[]) with ordinality`.as<'wanted'>(sql`wanted(id, position)`);

/** A column's JSON list of ids, in its order, without the records that have been deleted since. */
export function existingIds(column: Expression<string[]>): RawBuilder<string[]> {
  const elements = sql<ListedId>`jsonb_array_elements_text(${column}) with ordinality`;
  return sql`array${expressionBuilder<Tables<typeof StreamTable>, never>()
    .selectFrom(elements.as<'element'>(sql`element(id, position)`))
    .innerJoin('streams', (join) => join.on('streams.id', '=', (eb) => eb.cast<string>('element.id', 'uuid')))
    .select('element.id')
    .where('streams.isGone', '=', false)
    .orderBy('element.position')}`;
}
