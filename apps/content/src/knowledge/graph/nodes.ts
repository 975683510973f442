import { type GraphNode, SUBJECT_KINDS, type SubjectKind } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, sql, type Tables } from '@countersign/database';
import { StreamTable } from '@countersign/event-store';
import {
  type AliasableExpression,
  type AliasedExpression,
  type Expression,
  expressionBuilder,
  type SqlBool,
} from 'kysely';
import { readableLibraryIds } from '../../collaboration/references/readable-subjects';
import type { ChangeOrderTable } from '../../hardware/change-orders/change-order.tables';
import { seenComponents } from '../../hardware/components/released-view';
import type { StatusTable } from '../../hardware/statuses/status.table';
import type { CapsuleTable } from '../capsules/capsule.tables';
import type { DecisionTable } from '../decisions/decision.tables';
import type { MemoryTable } from '../memories/memory.tables';
import type { TaskTable } from '../tasks/task.table';

type NodeWithBody = GraphNode & { body: string | null };
type NodeSource = AliasableExpression<Omit<NodeWithBody, 'type'>>;

type SourceTable =
  | typeof CapsuleTable
  | typeof ChangeOrderTable
  | typeof DecisionTable
  | typeof MemoryTable
  | typeof StatusTable
  | typeof TaskTable;

const { selectFrom } = expressionBuilder<Tables<SourceTable>, never>();

const SAME_IN_EVERY_VIEW: Record<Exclude<SubjectKind, 'component'>, NodeSource> = {
  decision: selectFrom('decisions').select([
    'id',
    'libraryId',
    'statement as title',
    'rationale as body',
    'status',
  ]),
  memory: selectFrom('memories').select((eb) => [
    'id',
    'libraryId',
    sql<string>`left(${eb.ref('content')}, 200)`.as('title'),
    'content as body',
    sql<null>`null::text`.as('status'),
  ]),
  task: selectFrom('tasks').select(['id', 'libraryId', 'title', 'description as body', 'status']),
  capsule: selectFrom('capsules').select([
    'id',
    'libraryId',
    'name as title',
    'description as body',
    'status',
  ]),
  change_order: selectFrom('change_orders').select((eb) => [
    'id',
    'libraryId',
    sql<string>`${eb.ref('con')} || ' ' || ${eb.ref('name')}`.as('title'),
    eb.ref('state', '->>').key('description').as('body'),
    'status',
  ]),
};

/**
 * Where the graph and search find a kind of record. The search indexes repeat `title` and `body` to the letter, so
 * neither may hold a bound value.
 */
export function nodeSource(kind: SubjectKind, context: QueryContext): NodeSource {
  if (kind !== 'component') return SAME_IN_EVERY_VIEW[kind];
  return selectFrom(seenComponents(context).as('components')).select((eb) => [
    'id',
    'libraryId',
    sql<string>`${eb.ref('cpn')} || ' ' || ${eb.ref('name')}`.as('title'),
    'description as body',
    eb
      .selectFrom('statuses')
      .select('statuses.name')
      .whereRef('statuses.id', '=', 'components.statusId')
      .as('status'),
  ]);
}

/** A subquery of the records that the caller may read. `matches` narrows each kind before they are put together. */
export function readableNodes(
  context: QueryContext,
  kinds = SUBJECT_KINDS,
  matches?: (kind: SubjectKind, id: Expression<string>) => Expression<SqlBool>,
): AliasedExpression<NodeWithBody, 'node'> {
  const perKind = [...new Set(kinds)].map((kind) => {
    const nodes = context.db
      .tables(StreamTable)
      .selectFrom(nodeSource(kind, context).as('record'))
      .select(['id', 'libraryId', sql<SubjectKind>`${kind}::text`.as('type'), 'title', 'body', 'status'])
      .where('libraryId', '=', anyId(readableLibraryIds(kind, context)))
      .where((eb) =>
        eb.exists(
          eb
            .selectFrom('streams')
            .select('streams.id')
            .whereRef('streams.id', '=', 'record.id')
            .where('isGone', '=', false),
        ),
      );
    return matches ? nodes.where((eb) => matches(kind, eb.ref('record.id'))) : nodes;
  });
  return perKind.reduce((all, nodes) => all.unionAll(nodes)).as('node');
}
