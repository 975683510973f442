import {
  type Capsule,
  capsuleTooLarge,
  type FindCapsules,
  type MaterializedCapsule,
  notFound,
  type Page,
} from '@countersign/contracts';
import { anyId, type Db, paginate, type Tables } from '@countersign/database';
import type { AliasableExpression, ExpressionBuilder, SelectQueryBuilder } from 'kysely';
import { existingIds } from '../../collaboration/references/id-lists';
import { readDecisions } from '../decisions/decision.store';
import { DecisionTable } from '../decisions/decision.tables';
import { readMemories } from '../memories/memory.store';
import { MemoryTable } from '../memories/memory.tables';
import type { CapsuleContent } from './capsule';
import { CapsuleContentTable, CapsuleTable } from './capsule.tables';

const MAX_TEXT_MEGABYTES = 16;

type Known = Tables<typeof CapsuleTable>;

/** A draft loses the members that are deleted. A frozen capsule keeps them all. */
const memberIds = (
  eb: ExpressionBuilder<Known, 'capsules'>,
  column: 'decisionIds' | 'memoryIds',
): AliasableExpression<string[]> =>
  eb
    .case()
    .when('status', '=', 'DRAFT')
    .then(eb.fn<string[]>('to_jsonb', [existingIds(eb.ref(column))]))
    .else(eb.ref(column))
    .end();

const selectCapsules = (db: Db): SelectQueryBuilder<Known, 'capsules', Capsule> =>
  db
    .selectFrom(CapsuleTable)
    .select(['id', 'libraryId', 'name', 'description', 'status', 'isActive', 'frozenAt', 'supersededById'])
    .select(['createdAt', 'updatedAt'])
    .select((eb) => [
      memberIds(eb, 'decisionIds').as('decisionIds'),
      memberIds(eb, 'memoryIds').as('memoryIds'),
    ]);

export function readCapsule(db: Db, id: string): Promise<Capsule> {
  return selectCapsules(db)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('capsule', id));
}

export function readActiveCapsule(db: Db, libraryId: string): Promise<Capsule | undefined> {
  return selectCapsules(db)
    .where('libraryId', '=', libraryId)
    .where((eb) => eb.ref('isActive'))
    .executeTakeFirst();
}

export function findCapsules(db: Db, libraryIds: string[], query: FindCapsules): Promise<Page<Capsule>> {
  let found = selectCapsules(db).where('libraryId', '=', anyId(libraryIds));
  if (query.status) found = found.where('status', '=', query.status);
  return paginate(db, found, query);
}

async function textBytesOf(db: Db, { decisionIds, memoryIds }: Capsule): Promise<number> {
  const decisionSizes = db
    .selectFrom(DecisionTable)
    .select((eb) =>
      eb(eb.fn<number>('octet_length', ['statement']), '+', eb.fn<number>('octet_length', ['rationale'])).as(
        'bytes',
      ),
    )
    .where('id', '=', anyId(decisionIds));
  const memorySizes = db
    .selectFrom(MemoryTable)
    .select((eb) => eb.fn<number>('octet_length', ['content']).as('bytes'))
    .where('id', '=', anyId(memoryIds));
  const { bytes } = await db
    .tables(DecisionTable, MemoryTable)
    .selectFrom(decisionSizes.unionAll(memorySizes).as('member'))
    .select((eb) => eb.fn.sum<number | null>('bytes').as('bytes'))
    .executeTakeFirstOrThrow();
  return bytes ?? 0;
}

async function currentContent(db: Db, capsule: Capsule): Promise<CapsuleContent> {
  if ((await textBytesOf(db, capsule)) > MAX_TEXT_MEGABYTES * 1e6)
    throw capsuleTooLarge(`This capsule holds more than ${MAX_TEXT_MEGABYTES} MB of text; split it.`);
  return {
    decisions: await readDecisions(db, capsule.decisionIds),
    memories: await readMemories(db, capsule.memoryIds),
  };
}

/** A capsule with the copy that was frozen, or for a draft with its members as they are now. */
export async function materialize(db: Db, id: string): Promise<MaterializedCapsule> {
  const capsule = await readCapsule(db, id);
  const frozen =
    capsule.frozenAt &&
    (await db
      .selectFrom(CapsuleContentTable)
      .select(['decisions', 'memories'])
      .where('id', '=', id)
      .executeTakeFirst());
  return { ...capsule, ...(frozen || (await currentContent(db, capsule))) };
}
