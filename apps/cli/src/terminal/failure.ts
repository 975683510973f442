/** Scripts depend on these numbers. docs/cli.md explains them. */
export const EXIT = {
  failed: 1,
  usage: 2,
  unauthenticated: 3,
  forbidden: 4,
  notFound: 5,
  unavailable: 6,
  checkFailed: 7,
  interrupted: 130,
} as const;

export const EXIT_CODES_HELP = `
Exit codes:
  0  done                3  not signed in    6    no answer; try again later
  1  refused or failed   4  not permitted    7    "access check" or "verify" says no
  2  wrong usage         5  not found        130  interrupted`;

/** Ends a command with one sentence and an exit code. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}
