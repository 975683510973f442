import { invalid, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { sql, type Sql } from '@countersign/database';

/**
 * Checks that ids name records of the command's library which the caller may read, and keeps them from being deleted
 * until it commits. Gives the ids without repeats, and nothing for a field that was left out.
 */
export async function holdReferences<Ids extends string[] | undefined>(
  context: CommandContext,
  kind: SubjectKind,
  field: string,
  wanted: Ids,
): Promise<Ids> {
  if (!wanted?.length) return wanted;
  context.require(SUBJECT_READERS[kind]);
  return (await holdStreams(context, kind, field, wanted)) as Ids;
}

/** The same for any kind of stream. The caller answers for the permission to read it. */
export async function holdStreams(
  context: CommandContext,
  kind: string,
  field: string,
  wanted: string[],
): Promise<string[]> {
  const streams = await context.events.lock(wanted);
  const fit = streams.filter(
    (stream) => stream.kind === kind && stream.libraryId === context.libraryId && !stream.isGone,
  );
  const found = new Set(fit.map(({ id }) => id));
  const stray = wanted.find((id) => !found.has(id));
  if (stray) throw invalid(field, `has ${stray}, which is not a ${kind} of this library`);
  return [...found];
}

/** A column's JSON list of ids, in its order, without the records that have been deleted since. */
export const living = (column: Sql): Sql => sql`array(
  select listed.id from jsonb_array_elements_text(${column}) with ordinality as listed(id, place)
  join streams on streams.id = listed.id::uuid where not streams.is_gone order by listed.place)`;
