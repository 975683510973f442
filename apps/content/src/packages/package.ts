import { createHash } from 'node:crypto';
import type { PackageDocument, PackageFile, ReleasePackage } from '@countersign/contracts';
import { safeName } from '../hardware/files/safe-name';
import type { Release } from '../hardware/releases/release.view';
import type { Snapshot, Snapshots } from '../hardware/releases/snapshot';
import { type PlacedFile, placeFiles, versionKey } from './paths';
import type { Section } from './section';

const SUMS = 'SHA256SUMS';
const RECORD = 'release.json';

export interface PackageFacts {
  release: Release;
  /** The released component and every part below it that the caller may see, by snapshot. */
  parts: Snapshots;
  seesLines: boolean;
  sections: Section[];
}

/** Not by locale, which differs from one machine to the next. */
const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);

function inOrder({ release, parts }: PackageFacts): [string, Snapshot][] {
  const isPart = (id: string): number => Number(id !== release.snapshotId);
  return [...parts].sort(
    ([aId, a], [bId, b]) =>
      isPart(aId) - isPart(bId) || byText(a.cpn, b.cpn) || a.version - b.version || byText(aId, bId),
  );
}

/** Every field is named here, so that a later version of Countersign writes the same text. */
function describePart([key, part]: [string, Snapshot], files: PlacedFile[], seesLines: boolean): object {
  const { id, cpn, revision, version, status, name, description, unit } = part;
  const lines = part.lines.map(({ snapshotId, quantity, unit, designators, doNotPopulate, notes }) => ({
    part: snapshotId,
    quantity,
    unit,
    designators,
    do_not_populate: doNotPopulate,
    notes,
  }));
  return {
    ...{ key, component_id: id, cpn, revision, version, status, is_released: part.state !== 'unreleased' },
    ...{ name, description, category: part.category.name, unit },
    specs: part.specs.map(({ name, value, unit }) => ({ name, value, unit })),
    sources: part.sources.map(({ manufacturer, mpn, distributor, sku }) => ({
      manufacturer,
      mpn,
      distributor,
      sku,
    })),
    files: files.map(({ id, name, size, sha256, path }) => ({ id, name, size, sha256, path })),
    lines: seesLines || !part.isAssembly ? lines : null,
  };
}

function recordOf({ release, sections }: PackageFacts, { cpn }: Snapshot, parts: object[]): string {
  const record = {
    format: 1,
    component_id: release.componentId,
    cpn,
    revision: release.revision,
    version: release.version,
    change_order_id: release.changeOrderId,
    released_at: release.releasedAt,
    is_reconstructed: release.isReconstructed,
    left_out: sections.flatMap(({ omissions }) => omissions),
    parts,
  };
  return `${JSON.stringify(record, null, 2)}\n`;
}

function readmeOf({ release, sections }: PackageFacts, top: Snapshot, fileCount: number): string {
  const contents = [
    ...sections.flatMap(({ documents }) => documents),
    ...(fileCount > 0 ? [{ path: 'files/', holds: `The files of each part, ${fileCount} in all` }] : []),
    { path: RECORD, holds: 'The release, and each part with its specs, sources, lines and files' },
    { path: SUMS, holds: `Run "sha256sum -c ${SUMS}" to check all of the above` },
  ];
  const omissions = sections
    .flatMap((section) => section.omissions)
    .map(({ explanation }) => `  ${explanation}`);
  const paragraphs = [
    [
      `${top.cpn} ${top.name.replace(/[\s\p{Cc}]+/gu, ' ')}`,
      `Revision ${release.revision} (version ${release.version}), ${top.status}`,
      `Released at ${release.releasedAt}${release.changeOrderId ? '' : ', without a change order'}`,
    ],
    release.isReconstructed
      ? [
          'This baseline is reconstructed. Countersign did not record baselines when the release was made,',
          'and has worked this one out from its log.',
        ]
      : [],
    contents.map(({ path, holds }) => `${path.padEnd(16)}${holds}`),
    omissions.length > 0 ? ['Left out of this copy:', ...omissions] : [],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

/** As `sha256sum` writes it. No path has a character that it would escape. */
function sumsOf(documents: PackageDocument[], files: PackageFile[]): string {
  const hashed = documents.map(({ path, text }) => ({
    path,
    sha256: createHash('sha256').update(text).digest('hex'),
  }));
  return [...hashed, ...files].map(({ sha256, path }) => `${sha256}  ${path}\n`).join('');
}

/** Nothing here depends on the time of asking, so a release gives the same package years later. */
export function packageOf(facts: PackageFacts): ReleasePackage {
  const { libraryId, revision, releasedAt, snapshotId } = facts.release;
  const top = facts.parts.get(snapshotId) as Snapshot;
  const parts = inOrder(facts);
  const placed = placeFiles(parts.map(([, part]) => part));
  const files = [...placed.values()].flat().map(({ path, sha256, size }) => ({ path, sha256, size }));
  const described = parts.map((entry) =>
    describePart(entry, placed.get(versionKey(entry[1])) ?? [], facts.seesLines),
  );

  const documents = [
    { path: 'README.txt', text: readmeOf(facts, top, files.length) },
    ...facts.sections.flatMap((section) => section.documents).map(({ path, text }) => ({ path, text })),
    { path: RECORD, text: recordOf(facts, top, described) },
  ];
  return {
    saveAs: safeName(`${top.cpn}_${revision}.zip`),
    libraryId,
    releasedAt,
    documents: [...documents, { path: SUMS, text: sumsOf(documents, files) }],
    files,
  };
}
