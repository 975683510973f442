export interface FieldError {
  /** A path into the input, such as `stages[0].name`. */
  field: string;
  message: string;
}

export interface ProblemData {
  code: string;
  status: number;
  detail: string;
  errors?: FieldError[];
  /** Seconds to wait before trying again. */
  retryAfter?: number;
}

/** A refusal that the caller is told about. Any other error is a fault, and reaches only the log. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(readonly data: ProblemData) {
    super(data.detail);
  }
}

export type ProblemFactory = (detail: string, extra?: Pick<ProblemData, 'errors' | 'retryAfter'>) => Problem;

/** Every declared code, for the reference pages. */
export const ERROR_CODES: { code: string; status: number; meaning: string }[] = [];

export function errorCode(code: string, status: number, meaning: string): ProblemFactory {
  ERROR_CODES.push({ code, status, meaning });
  return (detail, extra) => new Problem({ code, status, detail, ...extra });
}
