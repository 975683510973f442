import { createHash } from 'node:crypto';
import { column, type Db, migration, sql } from '@countersign/database';
import { counter, log } from '@countersign/service';
import { v7 as uuid } from 'uuid';

const MAX_TEXT_LENGTH = 1000;

export const deadLettersTable = migration(
  '0001-dead-letters',
  `
  create table dead_letters (
    id uuid primary key,
    -- Null if the subject names no organization; then only the log and this table tell of it.
    organization_id uuid,
    library_id uuid,
    subject text not null,
    reason text not null,
    message bytea not null,
    received_at timestamptz not null
  );
  create index on dead_letters (organization_id, id);
  create index on dead_letters (received_at);
  `,
);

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
  await db.run(sql`
    insert into dead_letters select * from unnest(
      ${column(letters, 'uuid', idOf)},
      ${column(letters, 'uuid', ({ organizationId }) => organizationId)},
      ${column(letters, 'uuid', ({ libraryId }) => libraryId)},
      ${column(letters, 'text', ({ subject }) => storable(subject))},
      ${column(letters, 'text', ({ reason }) => storable(reason))},
      ${column(letters, 'bytea', ({ bytes }) => bytes)},
      ${column(letters, 'timestamptz', ({ receivedAt }) => receivedAt)})
    on conflict do nothing`);
  refusals.add({}, letters.length);
  for (const letter of letters)
    log.warn(
      { deadLetterId: idOf(letter), subject: storable(letter.subject) },
      'a published message was refused',
    );
}
