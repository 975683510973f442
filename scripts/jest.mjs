// Runs Jest on the sources as ES modules.
import { join } from 'node:path';
import { root, runOn } from './prepare.mjs';

// What Nx adds to a task's environment would reach the programs under test.
const addedByNx = process.env.NX_TASK_TARGET_TARGET ? /^(NX_|FORCE_COLOR$|NO_COLOR$)/ : undefined;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !addedByNx?.test(name)));
const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const jest = join(root, 'node_modules', '.bin', 'jest');

process.exitCode = await runOn(process.execPath, [...flags, jest, ...process.argv.slice(2)], env);
