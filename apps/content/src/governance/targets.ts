import type { Permission } from '@countersign/access';
import type { ScopeType } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import { BUILT_IN_CATEGORY } from '../hardware/categories/category';

export const TARGET_READERS: Record<ScopeType, Permission> = {
  component: 'components.read',
  category: 'components.read',
  label: 'labels.read',
};

/** The names of those components, categories and labels that still exist. */
export async function targetNames(db: Db, ids: string[]): Promise<Map<string, string>> {
  const wanted = sql`id = any(${[...new Set(ids)]}::uuid[])`;
  const rows = await db.rows<{ id: string; name: string }>(sql`
    select id, cpn || ' ' || name as name from components where ${wanted} and not is_deleted
    union all select id, name from categories where ${wanted} and not is_deleted
    union all select id, name from labels where ${wanted}`);
  return new Map([BUILT_IN_CATEGORY, ...rows].map(({ id, name }) => [id, name]));
}
