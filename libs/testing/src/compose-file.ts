import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { SERVICES } from '@countersign/contracts';

import { parse } from 'yaml';
import type { Json } from './api-client';
import { node } from './commands';

export const PROCESSES = ['gateway', ...SERVICES];

export const readCompose = (): Json => parse(readFileSync('docker-compose.yml', 'utf8'), { merge: true });

export async function newSecrets(): Promise<NodeJS.Dict<string>> {
  return parseEnv((await node(['scripts/new-secrets.mjs'])).output);
}

/** Compose's `${NAME:-default}` and `${NAME:?complaint}`. */
export function interpolate(text: string, variables: NodeJS.Dict<string>): string {
  return text.replace(/\$\{(\w+):([-?])(.*?)\}/g, (_, name: string, mode: string, otherwise: string) => {
    if (!variables[name] && mode === '?') throw new Error(`${name} is not set.`);
    return variables[name] || otherwise;
  });
}
