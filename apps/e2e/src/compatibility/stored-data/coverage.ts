import { globSync, readFileSync } from 'node:fs';
import { SERVICES } from '@countersign/contracts';
import type { Stack } from '@countersign/testing';

/** Matches `type: 'PlanSet'`, and `type: 'SamlProviderSet' | 'SamlProviderRemoved'`. */
const EVENT_DECLARATION = /\btype:(?:\s*\|?\s*'[A-Z][a-z]\w+')+/g;

function eventTypesInSource(service: string): Set<string> {
  const sources = globSync(`apps/${service}/src/**/*.ts`)
    .filter((file) => !file.endsWith('.spec.ts'))
    .map((file) => readFileSync(file, 'utf8'));
  const declarations = sources.join('\n').match(EVENT_DECLARATION) ?? [];
  return new Set(declarations.flatMap((text) => text.match(/[A-Z]\w+/g) ?? []));
}

/** The event types that the services' source declares, and that their logs lack. */
export async function missingEventTypes(stack: Stack): Promise<string[]> {
  const missing: string[] = [];
  for (const service of SERVICES) {
    const declared = eventTypesInSource(service);
    for (const { type } of await stack.sql<{ type: string }>(`select distinct type from ${service}.events`))
      if (!declared.delete(type))
        throw new Error(`The declaration of ${type} was not found, so others may have been missed.`);
    missing.push(...declared);
  }
  return missing;
}

export async function emptyTables(stack: Stack): Promise<string[]> {
  const tables = await stack.sql<{ name: string }>(
    `select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname = any($1) order by 1`,
    [SERVICES],
  );
  const empty = tables.map(({ name }) => `select '${name}' as name where not exists (select from ${name})`);
  return (await stack.sql<{ name: string }>(empty.join(' union all '))).map(({ name }) => name);
}
