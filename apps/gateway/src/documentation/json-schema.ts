import { type FieldSpec, fieldsOf, type FieldType, type Shape } from '@countersign/contracts';
import type { JsonSchema } from '../rest/route';

/** Limits are checked on input only, and only an answer may gain fields. */
export type Direction = 'input' | 'answer';

const orNull = (schema: JsonSchema): JsonSchema =>
  typeof schema.type === 'string'
    ? { ...schema, type: [schema.type, 'null'] }
    : { anyOf: [schema, { type: 'null' }] };

function textLimits({ min, max, pattern }: FieldType & { kind: 'text' }): JsonSchema {
  // JSON Schema has no way to write a pattern's flags.
  const isPlain = pattern && /^u?$/.test(pattern.test.flags);
  return { minLength: min || undefined, maxLength: max, pattern: isPlain ? pattern.test.source : undefined };
}

/** The JSON Schemas of the contracts' types, in REST's spelling. Shapes and choices are gathered by name. */
export class Schemas {
  private readonly definitions = new Map<string, { source: unknown; schema?: JsonSchema }>();

  get named(): Record<string, JsonSchema | undefined> {
    const names = [...this.definitions.keys()].sort();
    return Object.fromEntries(names.map((name) => [name, this.definitions.get(name)?.schema]));
  }

  of(type: FieldType, direction: Direction): JsonSchema {
    const schema = this.bare(type, direction);
    return type.nullable && type.kind !== 'json' ? orNull(schema) : schema;
  }

  object(fields: FieldSpec[], direction: Direction): JsonSchema {
    const required = fields.filter(
      ({ optional, type }) => !optional && !(direction === 'input' && type.nullable),
    );
    return {
      type: 'object',
      properties: Object.fromEntries(
        fields.map(({ rest, type, description }) => [rest, { ...this.of(type, direction), description }]),
      ),
      required: required.length > 0 ? required.map(({ rest }) => rest) : undefined,
      additionalProperties: direction === 'input' ? false : undefined,
    };
  }

  private bare(type: FieldType, direction: Direction): JsonSchema {
    const limits = (schema: JsonSchema): JsonSchema => (direction === 'input' ? schema : {});
    switch (type.kind) {
      case 'text':
        return { type: 'string', format: type.format, ...limits(textLimits(type)) };
      case 'id':
        return { type: 'string', format: 'uuid' };
      case 'time':
        return { type: 'string', format: 'date-time' };
      case 'integer':
      case 'number':
        return { type: type.kind, ...limits({ minimum: type.min, maximum: type.max }) };
      case 'flag':
        return { type: 'boolean' };
      case 'json':
        return {};
      case 'choice': {
        const values = Object.values(type.values);
        return this.reference(type.name, values.join(), () => ({ type: 'string', enum: values }));
      }
      case 'list': {
        const items = this.of(type.of, direction);
        return { type: 'array', items, ...limits({ minItems: type.min || undefined, maxItems: type.max }) };
      }
      case 'object':
        return this.shape(type.shape, direction);
      case 'page':
        return this.reference(`${type.shape.name}Page`, type.plural, () => ({
          type: 'object',
          properties: {
            [type.plural]: { type: 'array', items: this.shape(type.shape, direction) },
            total: { type: ['integer', 'null'], description: 'May be null after `skip_total`.' },
            next_cursor: { type: ['string', 'null'], description: 'Null on the last page.' },
          },
          required: [type.plural, 'total', 'next_cursor'],
        }));
    }
  }

  private shape(shape: Shape, direction: Direction): JsonSchema {
    const name = direction === 'input' ? `${shape.name}Input` : shape.name;
    return this.reference(name, shape, () => this.object(fieldsOf(shape), direction));
  }

  private reference(name: string, source: unknown, define: () => JsonSchema): JsonSchema {
    const known = this.definitions.get(name);
    if (known && known.source !== source)
      throw new Error(`Two different types are called ${name}; rename one.`);
    if (!known) {
      // Entered first, because a shape may contain itself.
      this.definitions.set(name, { source });
      this.definitions.set(name, { source, schema: define() });
    }
    return { $ref: `#/components/schemas/${name}` };
  }
}
