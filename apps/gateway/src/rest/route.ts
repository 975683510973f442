import type {
  AnswerOf,
  FieldType,
  InputOf,
  Message,
  MessageClass,
  RequestContext,
} from '@countersign/contracts';
import type { ServiceClient } from '@countersign/messaging';
import type { FastifyReply, FastifyRequest } from 'fastify';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export type JsonSchema = Record<string, unknown>;

export interface RawBody {
  /** The message's fields that the body supplies. The others come in the query string. */
  fields: string[];
  /** By media type. */
  content: Record<string, JsonSchema>;
}

/** What it takes to send further messages in the name of a request's caller. */
export interface Sender {
  services: ServiceClient;
  context: RequestContext;
}

export interface RouteOptions<M extends Message = Message> {
  status?: number;
  /** Body fields that are accepted and have no effect. Any other unknown field is refused. */
  ignore?: string[];
  /** Input that the route itself supplies. */
  fixed?: Partial<InputOf<M>>;
  /** Also takes a browser's form. Any site can post one, so the route must protect itself. */
  takesForm?: boolean;
  /** Input from the request's headers, in REST's spelling, where the client gives none. */
  defaults?(request: FastifyRequest): object;
  /** Sets the answer's headers, such as a cookie. */
  headers?(answer: AnswerOf<M>, reply: FastifyReply): void;
  /** Answers `{ [wrapIn]: answer }`. */
  wrapIn?: string;
  /** For a body that is not JSON: gives its part of the input, in REST's spelling. The body is still unread. */
  read?(request: FastifyRequest): Promise<object>;
  /**
   * For a body that is too large for one message: passes it on as it arrives, and then sends the route's message.
   * `input` is the rest of the request, in REST's spelling and not yet validated.
   */
  stream?(request: FastifyRequest, input: object, sender: Sender): Promise<AnswerOf<M>>;
  /** Describes what `read` or `stream` reads, or the form. */
  takes?: RawBody;
  /** For an answer that is not the JSON of its declared type. */
  write?(answer: AnswerOf<M>, reply: FastifyReply, sender: Sender): unknown;
  /** Describes what `write` sends: a file's media types, or the type of its JSON. */
  gives?: string[] | FieldType;
}

export interface Route extends RouteOptions {
  method: Method;
  path: string;
  message: MessageClass;
}

/**
 * Exposes a message. Its input is the body, the query string and the path's parameters, which are named after its
 * fields; `:orgId` and `:projectId` instead name the organization and library, as their headers would.
 */
export function route<M extends Message>(
  address: `${Method} /${string}`,
  message: MessageClass<M>,
  options: RouteOptions<M> = {},
): Route {
  const [method, path] = address.split(' ') as [Method, string];
  return { ...options, method, path, message } as Route;
}
