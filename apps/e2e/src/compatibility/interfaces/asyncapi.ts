import type { Json } from '@countersign/testing';
import { resolve, SchemaComparison } from './json-schema';
import { type Breaks, changed, compareNamed, type Named, within } from './named';

function messagesOf(document: Json, operation: Json): Named<Json> {
  const messages: Json[] = operation.messages.map((message: Json) => resolve(document, message));
  return Object.fromEntries(messages.map((message) => [message.name, message]));
}

export function asyncApiBreaks(before: Json, after: Json): Breaks {
  return compareNamed<Json>(before.operations, after.operations, (old, present) => {
    const schemas = new SchemaComparison({ before, after }, old.action === 'receive' ? 'input' : 'output');
    return [
      ...changed('action', old.action, present.action),
      ...changed('address', resolve(before, old.channel).address, resolve(after, present.channel).address),
      ...compareNamed(messagesOf(before, old), messagesOf(after, present), (a, b) =>
        ['headers', 'payload'].flatMap((part) => within(part, schemas.breaks(a[part], b[part]))),
      ),
    ];
  });
}
