import type { Permission } from '@countersign/access';
import { invalid } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';

const READ_PERMISSION = {
  decision: 'org:decisions:read',
  memory: 'org:memories:read',
} satisfies Record<string, Permission>;

/**
 * Checks that ids name records of the command's library which the caller may read, and keeps them from being deleted
 * until it commits. Gives the ids without repeats.
 */
export async function holdReferences(
  context: CommandContext,
  kind: keyof typeof READ_PERMISSION,
  field: string,
  wanted: string[],
): Promise<string[]> {
  const ids = [...new Set(wanted)];
  if (ids.length > 0) context.require(READ_PERMISSION[kind]);
  const streams = await context.events.lock(ids);
  const fit = streams.filter(
    (stream) => stream.kind === kind && stream.libraryId === context.libraryId && !stream.isGone,
  );
  const found = new Set(fit.map(({ id }) => id));
  const stray = ids.find((id) => !found.has(id));
  if (stray) throw invalid(field, `has ${stray}, which is not a ${kind} of this library`);
  return ids;
}
