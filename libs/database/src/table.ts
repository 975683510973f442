import type { EntitySchemaWithMeta } from '@mikro-orm/core';
import type { InferKyselyDB, InferKyselyTable } from '@mikro-orm/postgresql';
import type { Selectable } from 'kysely';

/** Queries spell a column as its entity's property does, and a table as PostgreSQL does. */
type Spelling = { columnNamingStrategy: 'property' };

/** An entity from `defineEntity`, which is the one definition of its table. */
export type Table = EntitySchemaWithMeta;

/** What Kysely knows of these tables. */
export type Tables<T extends Table> = InferKyselyDB<T, Spelling>;

export type NameOf<T extends Table> = keyof Tables<T> & string;

/** A whole row, as a query gives it. */
export type RowOf<T extends Table> = Selectable<InferKyselyTable<T, Spelling>>;
