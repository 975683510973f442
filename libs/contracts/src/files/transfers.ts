import { version } from '../hardware/fields';
import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, text } from '../shapes/types';
import { fileName, fileSize, sha256 } from './files';

// The steps in which the gateway moves a file's bytes. None of them has an address of its own.

/** In base64, a chunk fits one NATS message of the default size. */
export const FILE_CHUNK_BYTES = 512 * 1024;

const chunk = text({ max: Math.ceil(FILE_CHUNK_BYTES / 3) * 4 });
const byAnEditor = { permission: 'components.update', on: entity('component'), answer: flag } as const;

/** A command, so that under an Idempotency-Key it passes again once it has passed. */
export class CheckUpload extends command('content.files.check-upload', {
  summary: 'Refuses, before its bytes are sent, a file that could not be attached.',
  ...byAnEditor,
}) {
  @Field(id) id!: string;
  @Field(fileName) name!: string;
  @Optional(version) expectedVersion?: number;
}

export class WriteChunk extends command('content.files.write-chunk', {
  summary: 'Stores the next bytes of an upload. The first chunk begins it.',
  ...byAnEditor,
}) {
  @Field(id) id!: string;
  @Field(id) uploadId!: string;
  @Field(fileSize) offset!: number;
  @Field(chunk, { description: 'In base64.' }) content!: string;
  @Optional(sha256, { description: 'Of the whole upload. It marks the last chunk.' }) sha256?: string;
}

export class EndUpload extends command('content.files.end-upload', {
  summary: 'Removes an upload’s bytes, unless a file has come to need them.',
  ...byAnEditor,
}) {
  @Field(id) id!: string;
  @Field(id) uploadId!: string;
}

export class ReadChunk extends query('content.files.read-chunk', {
  summary: 'Gives, in base64, the next bytes of a file that the caller has been allowed to download.',
  permission: 'components.read',
  on: 'libraries',
  answer: chunk,
}) {
  @Field(id) libraryId!: string;
  @Field(sha256) sha256!: string;
  @Field(fileSize) offset!: number;
}
