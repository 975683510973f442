import type { SelectQueryBuilder } from 'kysely';

/** How many rows a query has, whatever it selects. */
export async function countOf<Known, From extends keyof Known>(
  query: SelectQueryBuilder<Known, From, object>,
): Promise<number> {
  const counting = query
    .clearSelect()
    .clearOrderBy()
    .select(({ fn }) => fn.countAll().as('count'));
  return (await counting.$castTo<{ count: number }>().executeTakeFirstOrThrow()).count;
}
