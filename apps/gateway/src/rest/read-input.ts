import { fieldsOf, type FieldType, isRecord } from '@countersign/contracts';
import type { FastifyRequest } from 'fastify';
import { malformedRequest } from '../http/problems';
import type { Route } from './route';

/** A query string holds only text. What cannot be converted stays text, for validation to name. */
function fromQueryString(type: FieldType | undefined, value: string | string[]): unknown {
  if (type?.kind === 'list')
    return [value]
      .flat()
      .flatMap((each) => each.split(','))
      .map((each) => fromQueryString(type.of, each));
  if (typeof value !== 'string') return value;
  if ((type?.kind === 'integer' || type?.kind === 'number') && /^-?\d+(\.\d+)?$/.test(value))
    return Number(value);
  if (type?.kind === 'flag' && /^(true|false)$/.test(value)) return value === 'true';
  return value;
}

/** Gathers a request's input, in REST's spelling. */
export async function readInput(route: Route, request: FastifyRequest): Promise<object> {
  const body = route.read ? await route.read(request) : (request.body ?? {});
  if (!isRecord(body)) throw malformedRequest('The body must be a JSON object.');

  const fields = fieldsOf(route.message);
  const query = Object.entries(request.query as Record<string, string | string[]>).map(
    ([key, value]): [string, unknown] => [
      key,
      fromQueryString(fields.find(({ rest }) => rest === key)?.type, value),
    ],
  );
  const given = [...query, ...Object.entries(body)].filter(([key]) => !route.ignore?.includes(key));

  const supplied: Record<string, unknown> = { ...(request.params as object), ...route.fixed };
  const own = fields.filter(({ name }) => name in supplied).map(({ name, rest }) => [rest, supplied[name]]);
  return { ...route.defaults?.(request), ...Object.fromEntries([...given, ...own]) };
}
