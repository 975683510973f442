import type { FastifyRequest } from 'fastify';
import { malformedRequest } from './problems';
import { LIMITS } from '../limits/limits';

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  return levels === 0 || Object.values(value).some((item) => nestsDeeper(item, levels - 1));
}

/** GraphQL over GET has its variables, as JSON, in the query string. */
function variablesIn({ query }: FastifyRequest): unknown {
  const { variables } = (query ?? {}) as { variables?: unknown };
  try {
    return typeof variables === 'string' ? JSON.parse(variables) : undefined;
  } catch {
    throw malformedRequest('The parameter "variables" is not valid JSON.');
  }
}

/** JSON.parse takes any depth, but much that reads its result would run out of stack. */
export async function refuseDeepJson(request: FastifyRequest): Promise<void> {
  if ([request.body, variablesIn(request)].some((json) => nestsDeeper(json, LIMITS.nesting)))
    throw malformedRequest(`The JSON is nested more than ${LIMITS.nesting} levels deep.`);
}
