import { p } from '@mikro-orm/core';

/** A point in time, as ISO 8601 text. */
export const instant = (): ReturnType<typeof p.text> =>
  p.text().columnType('timestamptz') as ReturnType<typeof p.text>;
