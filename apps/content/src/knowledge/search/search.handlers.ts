import { Search, type SearchResult, type SearchResults } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, sql, type Sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { type NodeSource, readableNodes } from '../graph/nodes';
import { hasAnyTag, tagsColumn } from '../../collaboration/labels';
import { Trigrams } from './trigrams';

/** How alike a title must be to match without the very words: enough for a typing slip or a word's beginning. */
const NEAR_MATCH = 0.6;
/** How much of a body is shown and ranked. Ranking parses the text of every hit, so it must be bounded. */
const OPENING = 2000;
/** Quotes and exclusions ask for exactness, which near matches would undo. */
const OPERATORS = /"|(^|\s)-\S/;

@Injectable()
export class SearchHandlers {
  constructor(private readonly trigrams: Trigrams) {}

  @Handles(Search)
  async search(
    { query, entityTypes, tags, limit = 20, offset = 0 }: Search,
    context: QueryContext,
  ): Promise<SearchResults> {
    const words = sql`websearch_to_tsquery('english', ${query})`;
    const likeness = (title: Sql): Sql => this.trigrams.wordSimilarity(sql`${query}`, title);
    const matches = ({ table, title, body }: NodeSource): Sql => {
      const having = (condition: Sql): Sql =>
        sql`select id from ${sql.table(table)} where library_id = any(${context.libraryIds}::uuid[]) and ${condition}`;
      const exact = having(sql`search_document(${title}, ${body}) @@ ${words}`);
      const near = having(sql`${likeness(title)} >= ${NEAR_MATCH}`);
      return allOf(
        sql`id in (${OPERATORS.test(query) ? exact : sql`${exact} union ${near}`})`,
        !!tags?.length && hasAnyTag(sql`record.id`, tags),
      );
    };

    const found = await context.db.row<{ total: number; results: SearchResult[] }>(sql`
      with hit as (
        select node.*, (2 * ts_rank(search_document(title, left(body, ${OPENING})), ${words}) + ${likeness(sql`title`)}) / 3 as score
        from ${readableNodes(context, entityTypes?.length ? entityTypes : undefined, matches)} node
      ), result as (
        select id, library_id as "libraryId", type as "entityType", title, status, round(score::numeric, 4) as score,
               left(coalesce(nullif(body, ''), title), ${OPENING}) as content,
               case when type = 'decision' then title end as statement, ${tagsColumn(sql`best.id`)} as tags
        from (select * from hit order by round(score::numeric, 4) desc, id limit ${limit} offset ${offset}) best
      )
      select (select count(*) from hit) as total,
             (select coalesce(json_agg(result order by score desc, id), '[]') from result) as results`);
    return found as SearchResults;
  }
}
