import { revision, version } from '../hardware/fields';
import { evenIfDeleted } from '../hardware/releases';
import { query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { id, list, object, text, time } from '../shapes/types';
import { fileSize, sha256 } from './files';

export class PackageDocument {
  @Field(text()) path!: string;
  @Field(text()) text!: string;
}

export class PackageFile {
  @Field(text()) path!: string;
  @Field(sha256) sha256!: string;
  @Field(fileSize) size!: number;
}

/** What goes into an archive: texts that were written for it, and stored files. */
export class ReleasePackage {
  @Field(text()) saveAs!: string;
  @Field(id) libraryId!: string;
  @Field(time) releasedAt!: string;
  @Field(list(object(PackageDocument))) documents!: PackageDocument[];
  @Field(list(object(PackageFile))) files!: PackageFile[];
}

export class GetReleasePackage extends query('content.files.package', {
  summary:
    'Downloads a release as a ZIP archive: its BOM, files, approvals and decisions, with SHA-256 sums.',
  permission: 'components.read',
  on: evenIfDeleted,
  answer: object(ReleasePackage),
  timeoutMs: 60_000,
}) {
  @Field(id) id!: string;
  @Field(revision) revision!: string;
  @Optional(version, {
    description: 'Names one release of a revision that has several; the newest by default.',
  })
  version?: number;
}
