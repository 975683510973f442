import 'reflect-metadata';
import { Problem } from '@countersign/contracts';
import { log, StartupError } from '@countersign/service';
import { Command } from 'commander';
import { demo } from './demo/demo';
import { start } from './start';

export { OPERATOR_COMMANDS } from './operator';

log.level = 'silent';

export const STACK_COMMANDS = [
  new Command('start')
    .description('run PostgreSQL, NATS and the four services on this machine')
    .action(start),
  new Command('demo')
    .description('play a review against a throw-away stack, and verify its webhooks')
    .action(demo),
];

/** Whether an error's message says all, so that its stack trace is left out. */
export const isExpected = (error: unknown): boolean =>
  error instanceof StartupError || error instanceof Problem;
