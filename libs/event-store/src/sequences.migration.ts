import { migration } from './database/migration';

/** The count behind `ChangeEvent.sequence`. */
export const SEQUENCES_MIGRATION = migration(
  '0000-sequences',
  'alter table streams add announced integer not null default 0',
);
