import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ApiClient, type Json, query } from '@countersign/testing';
import {
  buildSchema,
  getNamedType,
  type GraphQLField,
  type GraphQLObjectType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';

/** A question about the sample, and what the release answered. A later version may add fields to the answer. */
export interface Reading {
  name: string;
  headers: ApiClient['headers'];
  request: [method: string, path: string, body?: object];
  status: number;
  body: Json;
  /** When what it reads expires. From then on it is not asked. */
  until?: string;
}

interface Options {
  /** Fields, at any depth, that change with the date or by being read. */
  without?: string[];
  until?: string;
}

/** These wrap a list's items, and do not count as a level of nesting. */
const PAGING_FIELDS = ['connection', 'edges', 'node'];

const withoutFields = (value: Json, fields: string[]): Json =>
  JSON.parse(JSON.stringify(value, (key, each) => (fields.includes(key) ? undefined : each)));

export async function ask(
  url: string,
  { headers, request }: Pick<Reading, 'headers' | 'request'>,
): Promise<Pick<Reading, 'status' | 'body'>> {
  // A cookie's name ends with a digest of the installation's address, and each test stack has another.
  const cookie = headers.cookie?.replace(/_[0-9a-f]{8}=/, `_${hash('sha256', url).slice(0, 8)}=`);
  const { status, body } = await new ApiClient(url, { ...headers, cookie }).request(...request);
  return { status, body };
}

const fieldsOf = (field: GraphQLField<unknown, unknown>): ReturnType<GraphQLObjectType['getFields']> =>
  (getNamedType(field.type) as GraphQLObjectType).getFields();

/** Selects every field that needs no argument, down to `depth` levels of objects. */
function selectAll(parent: GraphQLField<unknown, unknown>, depth: number): string {
  return Object.values(fieldsOf(parent))
    .filter(({ args }) => !args.some(isRequiredArgument))
    .flatMap((field) => {
      if (!isObjectType(getNamedType(field.type))) return field.name;
      const left = PAGING_FIELDS.includes(field.name) ? depth : depth - 1;
      return left > 0 ? `${field.name} { ${selectAll(field, left)} }` : [];
    })
    .join(' ');
}

/** Collects questions while the sample is written, and asks them once it is complete. */
export class Questions {
  private readonly questions: (Omit<Reading, 'status' | 'body'> & Options & { isRefused?: boolean })[] = [];
  private readonly schema = buildSchema(readFileSync('docs/reference/schema.graphql', 'utf8'));

  get({ headers }: ApiClient, path: string, options?: Options): void {
    this.questions.push({ name: `GET ${path}`, headers, request: ['GET', path], ...options });
  }

  post({ headers }: ApiClient, path: string, body: object, options?: Options): void {
    this.questions.push({ name: `POST ${path}`, headers, request: ['POST', path, body], ...options });
  }

  /** A read that must stay refused. A refusal's wording may change, and its code may not. */
  refused({ headers }: ApiClient, path: string): void {
    this.questions.push({ name: `GET ${path}`, headers, request: ['GET', path], isRefused: true });
  }

  /** Asks for all the fields of an operation such as `components.get`. */
  graphql({ headers }: ApiClient, operation: string, args: object = {}, depth = 2): void {
    const [namespace, name] = operation.split('.') as [string, string];
    const root = this.schema.getQueryType()?.getFields()[namespace] as GraphQLField<unknown, unknown>;
    const selection = selectAll(fieldsOf(root)[name] as GraphQLField<unknown, unknown>, depth);
    const body = { query: query(operation, args, selection) };
    this.questions.push({
      name: `${operation} ${JSON.stringify(args)}`,
      headers,
      request: ['POST', '/graphql', body],
    });
  }

  async askAll(url: string): Promise<Reading[]> {
    const readings: Reading[] = [];
    const surprises: string[] = [];
    for (const { without = [], isRefused = false, ...question } of this.questions) {
      const { status, body } = await ask(url, question);
      if ((status >= 400 || Boolean(body.errors)) !== isRefused)
        surprises.push(`${question.name} answered ${status}: ${JSON.stringify(body).slice(0, 300)}`);
      readings.push({
        ...question,
        status,
        body: isRefused ? { code: body.code } : withoutFields(body, without),
      });
    }
    if (surprises.length > 0) throw new Error(surprises.join('\n'));
    return readings;
  }
}
