import { errorCode } from '@countersign/contracts';
import { type Db, type Sql, sql } from '@countersign/database';

export const stillInUse = errorCode(
  'STILL_IN_USE',
  409,
  'A component, category or status that is in use cannot be deleted.',
);

export async function assertNoComponentHas(db: Db, what: string, condition: Sql): Promise<void> {
  const user = await db.row<{ cpn: string }>(
    sql`select cpn from components where ${condition} and not is_deleted limit 1`,
  );
  if (user) throw stillInUse(`Components such as ${user.cpn} have this ${what}; give them another first.`);
}
