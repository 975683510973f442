import { errorCode, type FieldError, Problem } from './problem';

const validationFailed = errorCode('VALIDATION_FAILED', 400, 'A field is wrong; `errors` names each one.');

export const libraryRequired = errorCode(
  'LIBRARY_REQUIRED',
  400,
  'The operation needs a library, and none was named.',
);
export const unauthenticated = errorCode(
  'UNAUTHENTICATED',
  401,
  'The credential is missing, unknown, expired or revoked.',
);
export const forbidden = errorCode('FORBIDDEN', 403, 'The caller may not do this.');
export const nameConflict = errorCode('NAME_CONFLICT', 409, 'The name is in use.');
export const invalidTransition = errorCode(
  'INVALID_TRANSITION',
  409,
  'The present status does not allow the action.',
);
export const versionConflict = errorCode(
  'VERSION_CONFLICT',
  409,
  'Someone else changed the same thing first.',
);
export const idempotencyKeyReused = errorCode(
  'IDEMPOTENCY_KEY_REUSED',
  422,
  'The key was used for a different request.',
);
export const internalError = errorCode(
  'INTERNAL_ERROR',
  500,
  'A fault; the log has it under the request id.',
);
export const serviceUnavailable = errorCode('SERVICE_UNAVAILABLE', 503, 'The named service did not answer.');

export function invalidFields(errors: FieldError[]): Problem {
  return validationFailed(errors.map(({ field, message }) => `${field} ${message}.`).join(' '), { errors });
}

/** `message` continues a sentence that starts with the field's name: "must be positive". */
export function invalid(field: string, message: string): Problem {
  return invalidFields([{ field, message }]);
}

/** Also the answer for what exists but belongs to someone else. `kind` is snake_case: `change_order`. */
export function notFound(kind: string, id: string): Problem {
  const detail = `No ${kind.replaceAll('_', ' ')} ${JSON.stringify(id.slice(0, 100))} was found.`;
  return new Problem({ code: `${kind}_not_found`, status: 404, detail });
}
