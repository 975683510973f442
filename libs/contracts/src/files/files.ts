import { componentCommand, ComponentFile } from '../hardware/components';
import { version } from '../hardware/fields';
import { command, entity, query } from '../message';
import { errorCode } from '../problem';
import { Field, Optional } from '../shapes/fields';
import { id, integer, object, text } from '../shapes/types';

export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const MAX_FILES_PER_COMPONENT = 200;

export const fileTooLarge = errorCode('FILE_TOO_LARGE', 413, 'The file is over the limit.');

export const fileName = text({
  min: 1,
  max: 255,
  pattern: {
    test: /^(?!\.\.?$)[^/\\\p{Cc}]+$/u,
    meaning: 'a file’s name on one line, without a folder',
  },
});
export const fileSize = integer({ max: MAX_FILE_BYTES });
export const sha256 = text({
  pattern: { test: /^[\da-f]{64}$/, meaning: 'a SHA-256 sum in lower-case hex' },
});

export class AttachFile extends command('content.files.attach', {
  summary: 'Adds a file to a component’s working copy, in place of any with the same name.',
  permission: 'components.update',
  on: entity('component'),
  answer: object(ComponentFile),
}) {
  @Field(id, { description: 'The component.' }) id!: string;
  @Field(fileName) name!: string;
  @Optional(version, { description: 'Refuses the file if the component is at another version.' })
  expectedVersion?: number;
  @Field(sha256, { description: 'Of bytes that have been uploaded to the library.' }) sha256!: string;
}

export class RemoveFile extends componentCommand(
  'files.remove',
  'components.update',
  'Takes a file out of a component’s working copy. Earlier versions and releases keep it.',
) {
  @Field(id) fileId!: string;
}

/** Where a file's bytes are to be had. */
export class FileDownload {
  @Field(text(), { description: 'A name that is safe on any file system.' }) saveAs!: string;
  @Field(id) libraryId!: string;
  @Field(sha256) sha256!: string;
  @Field(fileSize) size!: number;
}

export class GetFile extends query('content.files.get', {
  summary: 'Downloads a file of a component.',
  permission: 'components.read',
  on: 'libraries',
  answer: object(FileDownload),
}) {
  @Field(text({ max: 100 })) id!: string;
}
