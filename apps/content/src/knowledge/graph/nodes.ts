import { SUBJECT_KINDS, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { allOf, inLibraries, sql, type Sql } from '@countersign/database';

/** Where the graph and search find one kind of record. The search indexes repeat `title` and `body`. */
export interface NodeSource {
  table: string;
  title: Sql;
  body: Sql;
  status: Sql;
}

const named = (table: string, title: Sql): NodeSource => ({
  table,
  title,
  body: sql`description`,
  status: sql`status`,
});

const SOURCES: Record<SubjectKind, NodeSource> = {
  decision: { table: 'decisions', title: sql`statement`, body: sql`rationale`, status: sql`status` },
  memory: { table: 'memories', title: sql`left(content, 200)`, body: sql`content`, status: sql`null::text` },
  task: named('tasks', sql`title`),
  capsule: named('capsules', sql`name`),
  component: {
    ...named('components', sql`cpn || ' ' || name`),
    status: sql`(select name from statuses where statuses.id = status_id)`,
  },
  change_order: {
    ...named('change_orders', sql`con || ' ' || name`),
    body: sql`state->>'description'`,
  },
};

/** The libraries in which the caller may read a kind, among those that the message reaches. */
const librariesFor = (kind: SubjectKind, context: QueryContext): string[] =>
  context.libraryIds.filter((libraryId) => context.can(SUBJECT_READERS[kind], libraryId));

/** A subquery of the records that the caller may read: `id`, `library_id`, `type`, `title`, `body` and `status`. */
export function readableNodes(
  context: QueryContext,
  kinds = SUBJECT_KINDS,
  matches?: (source: NodeSource) => Sql,
): Sql {
  const parts = [...new Set(kinds)].map((kind) => {
    const source = SOURCES[kind];
    const where = allOf(
      sql`library_id = any(${librariesFor(kind, context)}::uuid[])`,
      sql`exists (select from streams where streams.id = record.id and not is_gone)`,
      matches?.(source),
    );
    return sql`select id, library_id, ${kind}::text as type, ${source.title} as title, ${source.body} as body, ${source.status} as status
      from ${sql.table(source.table)} record where ${where}`;
  });
  return sql`(${sql.join(parts, sql` union all `)})`;
}

/** A condition on `links`: the caller may read both ends. */
export function readableLinks(context: QueryContext): Sql {
  const readable = (type: Sql): Sql =>
    sql.join(
      SUBJECT_KINDS.map(
        (kind) => sql`${type} = ${kind} and library_id = any(${librariesFor(kind, context)}::uuid[])`,
      ),
      sql` or `,
    );
  return allOf(inLibraries(context.libraryIds), readable(sql`source_type`), readable(sql`target_type`));
}
