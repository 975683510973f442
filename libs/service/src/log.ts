import type { LoggerService } from '@nestjs/common';
import { destination, type DestinationStream, type Logger, pino } from 'pino';
import { isoTimeOf } from './clock';

/** The lines of one turn of the event loop cost one write. Only SIGKILL can lose them. */
function gathering(output: DestinationStream): DestinationStream & { flush(): void } {
  let lines = '';
  function flush(): void {
    if (lines) output.write(lines);
    lines = '';
  }
  process.on('exit', flush);
  return {
    flush,
    write(line) {
      if (!lines) setImmediate(flush);
      lines += line;
    },
  };
}

/** The process's JSON log. `runProcess` names it and sets its level. */
export const log: Logger = pino(
  {
    base: { pid: process.pid },
    timestamp: () => `,"time":"${isoTimeOf(Date.now())}"`,
    formatters: { level: (level) => ({ level }) },
    // Database errors carry the values of rows in their other properties.
    serializers: {
      err: (error: unknown) =>
        error instanceof Error
          ? { type: error.name, message: error.message, stack: error.stack }
          : String(error),
    },
  },
  gathering(destination({ sync: true })),
);

/** Nest reports each module and route as it starts, which is of interest only when debugging. */
export const nestLogger: LoggerService = {
  log: (message: string) => log.debug(message),
  warn: (message: string) => log.warn(message),
  error: (err: unknown) => log.error({ err }, 'unhandled error'),
};
