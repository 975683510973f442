import { Problem } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { toCsv } from '@countersign/service';
import { flatten } from '../hardware/assemblies/structure';
import { baselineStructure, type Structure } from '../hardware/releases/seen-structure';
import type { Snapshot, Snapshots } from '../hardware/releases/snapshot';
import { csvOf } from '../imports/export.handlers';
import { leftOut, type Section } from './section';

const FLAT_HEADINGS = [
  'CPN',
  'Revision',
  'Status',
  'Name',
  'Quantity',
  'Unit',
  'Manufacturer',
  'MPN',
  'Description',
];

function flatCsv({ top, links }: Structure, parts: Snapshots): string {
  const rows = flatten(top, links).map(({ snapshotId, quantity, unit }) => {
    const { cpn, revision, status, name, sources, description } = parts.get(snapshotId as string) as Snapshot;
    return [
      cpn,
      revision,
      status,
      name,
      quantity,
      unit,
      sources[0]?.manufacturer,
      sources[0]?.mpn,
      description,
    ];
  });
  return toCsv([FLAT_HEADINGS, ...rows]);
}

/** Shared subassemblies repeat in a tree, which can make it too large to write. The rest is still worth having. */
async function treeSection(db: Db, structure: Structure): Promise<Section> {
  try {
    const text = await csvOf(db, structure);
    return { documents: [{ path: 'bom.csv', holds: 'The BOM, level by level', text }], omissions: [] };
  } catch (error) {
    if (!(error instanceof Problem) || error.data.code !== 'BOM_TOO_LARGE') throw error;
    return leftOut(
      'bom_tree',
      'The BOM is too large to write as a tree. release.json has the lines of every assembly.',
    );
  }
}

export async function bomSection(
  context: QueryContext,
  snapshotId: string,
  parts: Snapshots,
): Promise<Section> {
  if (!context.can('assemblies.read')) {
    return parts.get(snapshotId)?.isAssembly
      ? leftOut('bom', 'The BOM, its parts and their files need the permission assemblies.read.')
      : { documents: [], omissions: [] };
  }
  const structure = await baselineStructure(context.db, snapshotId);
  const { documents, omissions } = await treeSection(context.db, structure);
  const flat = {
    path: 'bom-flat.csv',
    holds: 'The total quantity of each part',
    text: flatCsv(structure, parts),
  };
  return { documents: [...documents, flat], omissions };
}
