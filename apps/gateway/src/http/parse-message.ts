import {
  fieldsOf,
  type Message,
  type MessageClass,
  notFound,
  parse,
  type Spelling,
} from '@countersign/contracts';
import { isUUID } from 'class-validator';

/** Validates a client's input. An id that could name nothing is "not found", like any other unknown id. */
export function parseMessage<M extends Message>(type: MessageClass<M>, input: object, spelling: Spelling): M {
  const target = 'on' in type.spec ? type.spec.on : undefined;
  if (typeof target === 'object' && target.kinds.length === 1) {
    const key = fieldsOf(type).find(({ name }) => name === target.field)?.[spelling];
    const id = (input as Record<string, unknown>)[key ?? ''];
    if (typeof id === 'string' && !isUUID(id, 'loose')) throw notFound(target.kinds[0] as string, id);
  }
  return parse(type, input, spelling);
}
