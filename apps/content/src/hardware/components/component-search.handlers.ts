import { type Component, FindComponents, type Page } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, paginateSql, type Sql, sql } from '@countersign/database';
import { isNamed, keyOf } from '../attributes/attributes';
import { statusesOf } from '../statuses/status.view';
import { type ComponentRow, presentAll } from './component.view';
import { hasEveryWord, isLabelled } from './filters';

async function hasStatus(name: string, { db, libraryIds }: QueryContext): Promise<Sql> {
  const ids = (await statusesOf(db, libraryIds)).filter(isNamed(name)).map(({ id }) => id);
  return ids.length === 1 ? sql`status_id = ${ids[0]}` : sql`status_id = any(${ids}::uuid[])`;
}

export class ComponentSearchHandlers {
  @Handles(FindComponents)
  async find(query: FindComponents, context: QueryContext): Promise<Page<Component>> {
    const { db, libraryIds } = context;
    const where = allOf(
      !query.includeDeleted && sql`not is_deleted`,
      query.ids && sql`id = any(${query.ids}::uuid[])`,
      query.cpns && sql`cpn_key = any(${query.cpns.map(keyOf)}::text[])`,
      query.mpn &&
        sql`id in (select component_id from component_sources where ${inLibraries(libraryIds)} and mpn_key = ${keyOf(query.mpn)})`,
      query.categoryId && sql`category_id = ${query.categoryId}`,
      query.status && (await hasStatus(query.status, context)),
      query.phase && sql`phase = ${query.phase}`,
      query.isAssembly !== undefined && sql`is_assembly = ${query.isAssembly}`,
      query.updatedSince && sql`updated_at >= ${query.updatedSince}`,
      query.labelIds && isLabelled(query.labelIds, context),
      hasEveryWord(query.search),
    );
    const page = await paginateSql<ComponentRow>(db, { from: sql`components`, where, libraryIds }, query);
    return { ...page, items: await presentAll(db, page.items) };
  }
}
