import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { CLI } from './stack';

export interface Outcome {
  code: number;
  /** Standard output, then standard error. */
  output: string;
}

export const BARE_ENVIRONMENT = {
  PATH: process.env.PATH,
  NODE_COMPILE_CACHE: join(process.cwd(), 'node_modules', '.cache', 'node'),
};

/** Runs Node to its end, with none of the developer's own settings. */
export function node(args: string[], settings: NodeJS.ProcessEnv = {}, cwd?: string): Promise<Outcome> {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env: { ...BARE_ENVIRONMENT, ...settings } }, (error, out, err) =>
      resolve({ code: error ? Number(error.code) : 0, output: out + err }),
    );
  });
}

/** Runs a command against the local stack of a data folder. */
export const countersign = (dataDir: string, ...args: string[]): Promise<Outcome> =>
  node([CLI, ...args], { COUNTERSIGN_DATA_DIR: dataDir });
