import type { LoggerService } from '@nestjs/common';
import { type Logger, pino } from 'pino';

/** The process's JSON log. `runProcess` names it and sets its level. */
export const log: Logger = pino({
  base: { pid: process.pid },
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  // Database errors carry the values of rows in their other properties.
  serializers: {
    err: (error: unknown) =>
      error instanceof Error
        ? { type: error.name, message: error.message, stack: error.stack }
        : String(error),
  },
});

/** Nest reports each module and route as it starts, which is of interest only when debugging. */
export const nestLogger: LoggerService = {
  log: (message: string) => log.debug(message),
  warn: (message: string) => log.warn(message),
  error: (err: unknown) => log.error({ err }, 'unhandled error'),
};
