import type { ServiceName } from '@countersign/contracts';
import type { Installation } from '../../stack/installation';

/**
 * A backup is gzipped text. Its first line is the manifest, as JSON. Then come the rows of each table that it lists, in
 * its order, in PostgreSQL's COPY text format, each table closed by END_OF_TABLE.
 */
export const FORMAT = 'countersign-backup';
export const FORMAT_VERSION = 1;
export const END_OF_TABLE = '\\.\n';

export interface Table {
  name: string;
  columns: string[];
}

export interface Schema {
  name: ServiceName;
  /** The migrations that had run, in their order. They make the schema again as it was. */
  migrations: { name: string; statements: string }[];
  tables: Table[];
  sequences: { name: string; value: string }[];
}

export interface Manifest {
  format: typeof FORMAT;
  version: number;
  takenAt: string;
  extensions: string[];
  schemas: Schema[];
  /** Only in the backup of a local stack, where nobody else has a copy of them. */
  local?: Partial<Pick<Installation, 'encryptionKey' | 'owner'>>;
}
