import 'reflect-metadata';
import { Problem } from '@countersign/contracts';
import { log, StartupError } from '@countersign/service';
import { program } from 'commander';
import { demo } from './demo/demo';
import { OPERATOR_COMMANDS } from './operator';
import { start } from './stack/start';

log.level = 'silent';

program.name('countersign').description('Self-hosted change control with signed webhooks.');
program
  .command('start')
  .description('run PostgreSQL, NATS and the four services on this machine')
  .action(start);
program
  .command('demo')
  .description('play a review against a throw-away stack, and verify its webhooks')
  .action(demo);
for (const command of OPERATOR_COMMANDS) program.addCommand(command.helpGroup('For operators:'));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof StartupError || error instanceof Problem ? error.message : error);
  process.exitCode = 1;
}
