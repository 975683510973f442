import { createRequire } from 'node:module';
import { type Command, CommanderError, program } from 'commander';
import { ApiError } from './api/api-error';
import { CLIENT_COMMANDS } from './client';
import { EXIT, EXIT_CODES_HELP, Failure } from './terminal/failure';
import { note } from './terminal/output';
import { safeJson } from './terminal/text';

/** Commander would exit by itself, with the code that we keep for refusals. */
function throwOnMisuse(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see the usage.');
  command.commands.forEach(throwOnMisuse);
}

/** Says what went wrong, and gives the exit code. */
function report(error: unknown, isJson: boolean): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.usage;
  if (!(error instanceof Failure)) {
    console.error(isExpected(error) ? (error as Error).message : error);
    return EXIT.failed;
  }
  note(
    isJson ? safeJson(error instanceof ApiError ? error.problem : { detail: error.message }) : error.message,
  );
  return error.exitCode;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = report(error, false);
});
// Remarks that nobody reads are no reason to stop the work.
process.stderr.on('error', () => undefined);

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

program
  .name('countersign')
  .version(version, '--version')
  .enablePositionalOptions()
  .description('Self-hosted change control with signed webhooks.')
  .addHelpText('after', EXIT_CODES_HELP);

// The servers' libraries take far longer to load than a client command takes to run.
const isForClient = CLIENT_COMMANDS.some((command) => command.name() === process.argv[2]);
const hosting = isForClient ? undefined : await import('./hosting');
const isExpected = (error: unknown): boolean => hosting?.isExpected(error) ?? false;

const groups = {
  'On this machine:': hosting?.STACK_COMMANDS,
  'Through the API:': CLIENT_COMMANDS,
  'For operators:': hosting?.OPERATOR_COMMANDS,
};
for (const [heading, commands = []] of Object.entries(groups))
  for (const command of commands) program.addCommand(command.helpGroup(heading));
throwOnMisuse(program);

let isJson = false;
program.hook('preAction', (_program, command) => void (isJson = command.opts().json === true));
try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error, isJson);
}
