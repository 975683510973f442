import type { Permission } from '@countersign/access';
import type { ImportKind } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { ImportRow } from './import.view';

const DETAIL_READERS: Record<ImportKind, Permission> = { bom: 'assemblies.read', adr: 'org:decisions:read' };

const WITHHELD =
  'The released view does not show the details of this import, which may tell of unreleased edits.';

/** A BOM import is an edit, and its report quotes working copies, unless it was made in the released view. */
const tellsOfEdits = ({ kind, view, createdBy }: ImportRow, { caller }: QueryContext): boolean =>
  kind === 'bom' && (view === 'working' || createdBy !== caller.userId);

function withoutReport({ result, error, ...rest }: ImportRow): ImportRow {
  return {
    ...rest,
    name: null,
    result: result && { created: result.created, matched: result.matched, assemblyId: result.assemblyId },
    warnings: result ? [WITHHELD] : [],
    error: error && WITHHELD,
    problems: [],
  };
}

/** What the caller may see of an import. */
export function visiblePartOf(found: ImportRow, context: QueryContext): ImportRow {
  const { kind, libraryId, result } = found;
  if (context.viewIn(libraryId) === 'released' && tellsOfEdits(found, context)) return withoutReport(found);
  if (!result || context.can(DETAIL_READERS[kind], libraryId)) return found;
  return { ...found, result: { ...result, lines: undefined, records: undefined } };
}
