import { readFileSync } from 'node:fs';
import { PERMISSIONS, scopeOf } from '@countersign/access';
import { EVENT_TYPES } from '@countersign/contracts';
import { type Breaks, changed, compareNamed, type Named } from './named';

/** Names that programs spell out, each with the facts about it that must stay. */
export type Catalogues = Named<Named<Named<unknown>>>;

/** The page is generated from the codes' declarations, and a test keeps it current. */
function errorCodes(): Named<Named<unknown>> {
  const rows = readFileSync('docs/reference/errors.md', 'utf8').matchAll(/^\| (\d{3}) +\| `(.+?)`/gm);
  return Object.fromEntries([...rows].map(([, status, code]) => [code, { status: Number(status) }]));
}

export const describeCatalogues = (): Catalogues => ({
  errorCodes: errorCodes(),
  eventTypes: Object.fromEntries(
    Object.entries(EVENT_TYPES).map(([name, { enumName, permission }]) => [name, { enumName, permission }]),
  ),
  permissions: Object.fromEntries(PERMISSIONS.map((key) => [key, { scope: scopeOf(key) }])),
});

export const catalogueBreaks = (before: Catalogues, after: Catalogues): Breaks =>
  compareNamed(before, after, (oldEntries, entries) =>
    compareNamed(oldEntries, entries, (old, present) =>
      Object.keys(old).flatMap((fact) => changed(fact, old[fact], present[fact])),
    ),
  );
