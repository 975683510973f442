import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import type { Json } from '@countersign/testing';
import { parse } from 'yaml';
import { node } from './countersign';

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
