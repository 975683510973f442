import type { Search, SearchResults, SubjectKind } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, sql } from '@countersign/database';
import { StreamTable } from '@countersign/event-store';
import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import { hasAnyTag, tagsColumn } from '../../collaboration/labels';
import { nodeSource, readableNodes } from '../graph/nodes';
import { OPERATORS, wordsToFind } from './question';
import type { Trigrams } from './trigrams';

/** How alike a title must be to match without the very words: enough for a typing slip or a word's beginning. */
const NEAR_MATCH = 0.6;
/** How much of a body is shown and ranked. Ranking parses the text of every hit, so it must be bounded. */
const EXCERPT_LENGTH = 2000;

export async function searchRecords(
  context: QueryContext,
  trigrams: Trigrams,
  { query, entityTypes, mode, tags, limit = 20, offset = 0 }: Search,
): Promise<SearchResults> {
  const words = sql`websearch_to_tsquery('english', ${wordsToFind(query, mode)})`;
  const similarity = (title: Expression<string>): Expression<number> =>
    trigrams.wordSimilarity(sql.val(query), title);

  const matches = (kind: SubjectKind, id: Expression<string>): Expression<SqlBool> => {
    const candidates = context.db
      .tables(StreamTable)
      .selectFrom(nodeSource(kind, context).as('candidate'))
      .select('id')
      .where('libraryId', '=', anyId(context.libraryIds));
    const exact = candidates.where((eb) => eb.fn('search_document', ['title', 'body']), '@@', words);
    const near = candidates.where((eb) => similarity(eb.ref('title')), '>=', NEAR_MATCH);
    const hasWords = expressionBuilder()(id, 'in', OPERATORS.test(query) ? exact : exact.union(near));
    return tags?.length ? hasWords.and(hasAnyTag(id, tags)) : hasWords;
  };

  // One statement gives the page and the total, so that the hits are found once.
  const found = await context.db.row<SearchResults>(sql`
    with hit as (
      select node.*,
             (2 * ts_rank(search_document(title, left(body, ${EXCERPT_LENGTH})), ${words}) + ${similarity(sql`title`)}) / 3 as score
      from ${readableNodes(context, entityTypes?.length ? entityTypes : undefined, matches)}
    ), result as (
      select id, library_id as "libraryId", type as "entityType", title, status, round(score::numeric, 4) as score,
             left(coalesce(nullif(body, ''), title), ${EXCERPT_LENGTH}) as content,
             case when type = 'decision' then title end as statement, ${tagsColumn(sql`best.id`)} as tags
      from (select * from hit order by round(score::numeric, 4) desc, id limit ${limit} offset ${offset}) best
    )
    select (select count(*) from hit) as total,
           (select coalesce(json_agg(result order by score desc, id), '[]') from result) as results`);
  return found as SearchResults;
}
