// How the scripts start Nx.
import { join, resolve } from 'node:path';
import { root } from './prepare.mjs';

export const NX = join(root, 'node_modules', '.bin', 'nx');

export const nxEnvironment = (env) => ({
  // Nx would make its tasks write colours into a pipe.
  ...(process.stdout.isTTY ? {} : { FORCE_COLOR: '0' }),
  ...env,
  NX_WORKSPACE_ROOT_PATH: resolve(root),
  NX_DAEMON: 'false',
  NX_ISOLATE_PLUGINS: 'false',
  // A .env file here holds a deployment's secrets, which no task should see.
  NX_LOAD_DOT_ENV_FILES: 'false',
});
