import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { errorCode } from '../problem';
import { Field, Optional } from '../shapes/fields';
import { choice, id, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { CapsuleDocument, CapsuleExport, type CapsuleFormat, capsuleFormat } from './capsules';
import { LibraryRecord, personName } from './fields';

const status = choice('ShareStatus', ['ACTIVE', 'EXPIRED', 'REVOKED']);
const note = text({ max: 200 });

export const shareUnknown = errorCode('SHARE_UNKNOWN', 404, 'No link has this token.');
export const shareEnded = errorCode('SHARE_ENDED', 410, 'The link has expired or been revoked.');

export type ShareStatus = ValueOf<typeof status>;

export class Share extends LibraryRecord {
  @Field(id) capsuleId!: string;
  @Field(note) note!: string;
  @Field(status) status!: ShareStatus;
  @Field(time) expiresAt!: string;
  @Field(nullable(time)) revokedAt!: string | null;
  @Field(id) createdBy!: string;
  @Field(personName) createdByName!: string | null;
}

export class IssuedShare extends Share {
  @Field(text(), { description: 'Shown only this once.' }) token!: string;
}

export class SharedCapsule extends CapsuleDocument {
  @Field(time) expiresAt!: string;
}

export class ShareCapsule extends command('content.shares.create', {
  summary: 'Issues a link through which anyone can read one frozen capsule.',
  permission: 'org:sharing:create',
  on: entity('capsule', 'capsuleId'),
  answer: object(IssuedShare),
}) {
  @Field(id) capsuleId!: string;
  @Optional(time, { description: 'In 7 days by default, and in 366 at most.' }) expiresAt?: string;
  @Optional(note, { description: 'Whom or what it is for. The link does not show it.' }) note?: string;
}

export class RevokeShare extends command('content.shares.revoke', {
  summary: 'Ends a link.',
  permission: 'org:sharing:revoke',
  on: entity('share'),
  answer: object(Share),
}) {
  @Field(id) id!: string;
}

export class FindShares extends paged(
  query('content.shares.find', {
    summary: 'Lists links, oldest first, without their tokens.',
    permission: 'org:sharing:read',
    on: 'libraries',
    answer: page(Share, 'shares'),
  }),
) {
  @Optional(id) capsuleId?: string;
}

export class OpenShare extends query('content.shares.open', {
  summary: 'Reads the capsule behind a link.',
  permission: 'anyone',
  answer: object(SharedCapsule),
}) {
  @Field(text()) token!: string;
}

export class ExportShare extends query('content.shares.export', {
  summary: 'Gives the capsule behind a link as a file.',
  permission: 'anyone',
  answer: object(CapsuleExport),
}) {
  @Field(text()) token!: string;
  @Optional(capsuleFormat, { description: 'JSON by default.' }) format?: CapsuleFormat;
}
