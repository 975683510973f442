export { column } from './column';
export { allOf, Db, isAmong, jsonb, type Sql, sql } from './db';
export { instant } from './instant';
export { migration } from './migration';
export { type Database, openDatabase } from './open-database';
export { isOutage } from './outage';
export { inLibraries, paginate } from './paginate';
export { analyze, grownTables } from './statistics';
export { upsert } from './upsert';
