import { type Capsule, capsuleTooLarge, type MaterializedCapsule, notFound } from '@countersign/contracts';
import { type Db, type Sql, sql } from '@countersign/database';
import { readDecisions } from '../decisions/decision.records';
import { readMemories } from '../memories/memory.view';
import { living } from '../../collaboration/references/references';
import type { Content } from './capsule';

const MAX_TEXT_MEGABYTES = 16;

const members = (column: string): Sql =>
  sql`case when status = 'DRAFT' then to_jsonb(${living(sql.ref(column))}) else ${sql.ref(column)} end as ${sql.ref(column)}`;

export const CAPSULE_COLUMNS = sql`id, library_id, name, description, status, is_active, frozen_at, superseded_by_id,
  created_at, updated_at, ${members('decision_ids')}, ${members('memory_ids')}`;

export async function readCapsule(db: Db, id: string): Promise<Capsule> {
  const capsule = await db.row<Capsule>(sql`select ${CAPSULE_COLUMNS} from capsules where id = ${id}`);
  if (!capsule) throw notFound('capsule', id);
  return capsule;
}

async function presentContent(db: Db, { decisionIds, memoryIds }: Capsule): Promise<Content> {
  const size = await db.row<{ bytes: number | null }>(sql`
    select sum(bytes) as bytes from (
      select octet_length(statement) + octet_length(rationale) from decisions where id = any(${decisionIds}::uuid[])
      union all select octet_length(content) from memories where id = any(${memoryIds}::uuid[])
    ) as member(bytes)`);
  if ((size?.bytes ?? 0) > MAX_TEXT_MEGABYTES * 1e6)
    throw capsuleTooLarge(`This capsule holds more than ${MAX_TEXT_MEGABYTES} MB of text; split it.`);
  return { decisions: await readDecisions(db, decisionIds), memories: await readMemories(db, memoryIds) };
}

/** A capsule with the copy that was frozen, or for a draft with its members as they are now. */
export async function materialize(db: Db, id: string): Promise<MaterializedCapsule> {
  const capsule = await readCapsule(db, id);
  const frozen =
    capsule.frozenAt &&
    (await db.row<Content>(sql`select decisions, memories from capsule_contents where id = ${id}`));
  return { ...capsule, ...(frozen || (await presentContent(db, capsule))) };
}
