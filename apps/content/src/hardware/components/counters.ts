import type { Db } from '@countersign/database';
import { CounterTable } from './component.tables';

/**
 * Takes the next `count` numbers above `floor`, and gives the first. The counter stays locked until the transaction
 * ends, so numbers are unique, and a refused command leaves no gap.
 */
export async function takeNumbers(
  db: Db,
  libraryId: string,
  name: string,
  count = 1,
  floor = 0,
): Promise<number> {
  const { value } = await db
    .insertInto(CounterTable)
    .values({ libraryId, name, value: floor + count })
    .onConflict((conflict) =>
      conflict.columns(['libraryId', 'name']).doUpdateSet((eb) => ({
        value: eb.fn<number>('greatest', [eb('counters.value', '+', count), 'excluded.value']),
      })),
    )
    .returning('value')
    .executeTakeFirstOrThrow();
  return value - count + 1;
}
