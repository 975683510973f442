import type { CommandContext } from '@countersign/cqrs';
import { isNamed } from '../../hardware/attributes/attributes';
import type { ComponentRow } from '../../hardware/components/component';
import { seenComponentsById } from '../../hardware/components/released-view';
import { isRevisionOf } from '../../hardware/components/revisions';
import { moveIn, type RevisionAndStatus } from '../../hardware/editing/moving-in';
import { rulesOf } from '../../hardware/library-rules/library-rules.view';
import { holdStatuses } from '../../hardware/statuses/status.view';
import { type Findings, quoted } from '../files/findings';
import type { Part } from './part';

export interface ListedPart {
  part: Part & { row: number };
  id: string;
  /** A part that the library already had keeps its revision and status. */
  isKept: boolean;
}

/** Gives parts the revision and status of their rows. It comes last, so that their releases hold their BOMs. */
export async function moveInParts(
  listed: ListedPart[],
  context: CommandContext,
  findings: Findings,
): Promise<void> {
  const { events, db, libraryId } = context;
  const { revisionScheme } = (await rulesOf(db, libraryId)).features;
  const statuses = await holdStatuses(events, libraryId);
  const components = await seenComponentsById(
    context,
    listed.map(({ id }) => id),
  );

  const moving = new Map<string, RevisionAndStatus>();
  for (const { part, id, isKept } of listed) {
    const { cpn, revision, statusId, state } = components.get(id) as ComponentRow;
    const status = statuses.find(part.status ? isNamed(part.status) : (each) => each.id === statusId);
    const wanted = part.revision || revision;
    if (wanted === revision && status?.id === statusId) continue;
    if (isKept || state !== 'unreleased')
      findings.warn(
        `Row ${part.row}: the library already has ${cpn}, which keeps its revision ${revision} and its status.`,
      );
    else if (!status)
      findings.refuse(
        `Row ${part.row}: the status ${quoted(part.status)} is none of ${statuses.map(({ name }) => name).join(', ')}; add it to the library first.`,
      );
    else if (!isRevisionOf(wanted, revisionScheme))
      findings.refuse(
        `Row ${part.row}: the revision ${quoted(wanted)} does not follow the library's revisionScheme, which begins with ${revisionScheme}.`,
      );
    else moving.set(id, { revision: wanted, status });
  }
  findings.throwIfRefused();
  await moveIn(moving, context);
}
