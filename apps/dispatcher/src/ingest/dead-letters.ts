import { createHash } from 'node:crypto';
import { type Db, insertMany, instant } from '@countersign/database';
import { counter, log } from '@countersign/service';
import { defineEntity, p } from '@mikro-orm/core';
import { v7 as uuid } from 'uuid';

const MAX_TEXT_LENGTH = 1000;

/** Published messages that were refused, each whole and with its reason. */
export const DeadLetterTable = defineEntity({
  name: 'DeadLetter',
  tableName: 'dead_letters',
  properties: {
    id: p.uuid().primary(),
    /** Null if the subject names no organization; then only the log and this table tell of it. */
    organizationId: p.uuid().nullable(),
    libraryId: p.uuid().nullable(),
    subject: p.text(),
    reason: p.text(),
    message: p.blob().$type<Buffer>(),
    receivedAt: instant().index(),
  },
  indexes: [{ properties: ['organizationId', 'id'] }],
});

const refusals = counter('countersign_dead_letters_total', 'Published messages that were refused.');

export interface Refused {
  organizationId: string | null;
  libraryId: string | null;
  subject: string;
  reason: string;
  bytes: Uint8Array;
  receivedAt: string;
  streamSequence: number;
}

/** In the order of arrival, and the same if the broker delivers the message again. */
function idOf({ receivedAt, streamSequence }: Refused): string {
  return uuid({
    msecs: Date.parse(receivedAt),
    random: createHash('sha256').update(String(streamSequence)).digest(),
  });
}

/** A reason may quote the message, which may hold anything. */
const storable = (text: string): string =>
  text.slice(0, MAX_TEXT_LENGTH).toWellFormed().replaceAll('\0', '\uFFFD');

export async function storeDeadLetters(db: Db, letters: Refused[]): Promise<void> {
  if (letters.length === 0) return;
  const rows = letters.map((letter) => ({
    ...letter,
    id: idOf(letter),
    subject: storable(letter.subject),
    reason: storable(letter.reason),
    message: Buffer.from(letter.bytes),
  }));
  await insertMany(db, DeadLetterTable, rows, {
    id: 'uuid',
    organizationId: 'uuid',
    libraryId: 'uuid',
    subject: 'text',
    reason: 'text',
    message: 'bytea',
    receivedAt: 'timestamptz',
  })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  refusals.add({}, rows.length);
  for (const { id, subject } of rows)
    log.warn({ deadLetterId: id, subject }, 'a published message was refused');
}
