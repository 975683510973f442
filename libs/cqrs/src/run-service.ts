import type { ServiceName } from '@countersign/contracts';
import { runProcess, runTask, StartupError } from '@countersign/service';
import type { Type } from '@nestjs/common';
import { openMigrated, startService } from './start-service';

/** A service's entry point. With the argument `migrate`, it brings its schema up to date and exits. */
export function runService(name: ServiceName, root: Type): Promise<void> {
  const task = process.argv.slice(2).join(' ');
  if (!task) return runProcess(name, () => startService(name, root));
  return runTask(name, async () => {
    if (task !== 'migrate')
      throw new StartupError(`The ${name} service takes "migrate" or no argument, not "${task}".`);
    await (await openMigrated(name, root)).close();
  });
}
