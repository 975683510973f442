import { EXIT, Failure } from '../terminal/failure';

/** RFC 9457 problem details. */
export interface ProblemDetails {
  status: number;
  code: string;
  detail: string;
  retry_after?: number;
}

const EXIT_BY_STATUS: Record<number, number> = {
  401: EXIT.unauthenticated,
  403: EXIT.forbidden,
  404: EXIT.notFound,
  429: EXIT.unavailable,
  502: EXIT.unavailable,
  503: EXIT.unavailable,
  504: EXIT.unavailable,
};

export const exitCodeFor = (status: number): number => EXIT_BY_STATUS[status] ?? EXIT.failed;

export class ApiError extends Failure {
  constructor(readonly problem: ProblemDetails) {
    const advice = problem.status === 401 ? ' Run "countersign login" to sign in.' : '';
    super(`${problem.detail} (${problem.code})${advice}`, exitCodeFor(problem.status));
  }
}

/** Whether the same request may well succeed later. */
export const isTransient = (error: unknown): error is Failure =>
  error instanceof Failure && error.exitCode === EXIT.unavailable;

/** Why a `fetch` got no answer. */
export function causeOf(error: unknown): string {
  const { name, message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
  return name === 'TimeoutError' ? 'timed out' : (cause?.code ?? cause?.message ?? message);
}
