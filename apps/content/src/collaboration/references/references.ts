import { invalid, SUBJECT_READERS, type SubjectKind } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';

/**
 * Checks that ids name records of the command's library which the caller may read, and keeps them from being deleted
 * until it commits. Gives the ids without repeats, and nothing for a field that was left out.
 */
export async function lockReferences<Ids extends string[] | undefined>(
  context: CommandContext,
  kind: SubjectKind,
  field: string,
  wanted: Ids,
): Promise<Ids> {
  if (!wanted?.length) return wanted;
  context.require(SUBJECT_READERS[kind]);
  return (await lockStreams(context, kind, field, wanted)) as Ids;
}

/** The same for any kind of stream. The caller answers for the permission to read it. */
export async function lockStreams(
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
  const unknown = wanted.find((id) => !found.has(id));
  if (unknown) throw invalid(field, `has ${unknown}, which is not a ${kind} of this library`);
  return [...found];
}
