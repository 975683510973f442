import { invalidFields, type ProblemData } from '@countersign/contracts';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type ExecutionResult, GraphQLError, type GraphQLFormattedError } from 'graphql';
import { prepareRefusal, problemOf } from '../http/problems';

const { code: INVALID } = invalidFields([]).data;

function format({ detail, ...extensions }: ProblemData, at?: GraphQLError): GraphQLFormattedError {
  return { message: detail, locations: at?.locations, path: at?.path, extensions };
}

/** Mercurius wraps the faults of a document, and of its variables, in errors of its own. */
function faultsOfDocument(error: unknown): GraphQLError[] {
  const { errors, originalError } = error as { errors?: unknown; originalError?: unknown };
  if (Array.isArray(errors)) return errors.filter((each) => each instanceof GraphQLError);
  const wrapped = originalError ? faultsOfDocument(originalError) : [];
  return wrapped.length === 0 && error instanceof GraphQLError && !error.path ? [error] : wrapped;
}

function explain(error: unknown, requestId: string): GraphQLFormattedError[] {
  const faults = error instanceof GraphQLError && error.path ? [] : faultsOfDocument(error);
  if (faults.length > 0)
    return faults.map((fault) => format({ code: INVALID, status: 400, detail: fault.message }, fault));
  const at = error instanceof GraphQLError ? error : undefined;
  return [format(problemOf(at?.originalError ?? error, requestId), at)];
}

/** Once a document runs, the answer is 200 and each field's refusal is in `errors`. */
export function formatResult(
  result: ExecutionResult,
  requestId: string,
): { statusCode: number; response: ExecutionResult } {
  const errors = (result.errors ?? []).flatMap((error) => explain(error, requestId));
  const ran = errors.every(({ path }) => path);
  return { statusCode: ran ? 200 : 400, response: { data: result.data, errors: errors as GraphQLError[] } };
}

/** A request that is refused before it runs keeps its HTTP status. */
export function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const errors = explain(error, request.id);
  void prepareRefusal(reply, errors[0]?.extensions as unknown as ProblemData).send({ errors });
}
