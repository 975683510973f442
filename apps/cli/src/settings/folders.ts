import { resolve } from 'node:path';
import envPaths from 'env-paths';

const defaults = envPaths('countersign', { suffix: '' });

/** npm runs scripts in the package's folder, and says in INIT_CWD where the user was. */
export const userPath = (path: string, env = process.env): string => resolve(env.INIT_CWD ?? '.', path);

export const dataDirOf = (env: NodeJS.ProcessEnv): string =>
  userPath(env.COUNTERSIGN_DATA_DIR?.trim() || defaults.data, env);

export const configDirOf = (env: NodeJS.ProcessEnv): string =>
  userPath(env.COUNTERSIGN_CONFIG_DIR?.trim() || defaults.config, env);
