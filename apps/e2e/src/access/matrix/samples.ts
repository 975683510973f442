import { randomInt, randomUUID } from 'node:crypto';
import { fieldsOf, type FieldType, type Shape } from '@countersign/contracts';

/** Gives the id for a field of this name. */
export type IdFor = (field: string) => string;

const letters = (count: number): string =>
  Array.from({ length: count }, () => String.fromCharCode(97 + randomInt(26))).join('');

function sampleText(
  { min, max, format, pattern }: Extract<FieldType, { kind: 'text' }>,
  field: string,
): string {
  if (format === 'email') return `${letters(12)}@example.com`;
  if (field === 'url') return 'http://127.0.0.1:9/never';
  if (field === 'sha256') return '0'.repeat(64);
  const candidates = [
    letters(12),
    letters(5).toUpperCase(),
    letters(3).toUpperCase(),
    `${letters(6)}.${letters(6)}`,
    '123',
  ];
  const text = candidates.find(
    (each) => each.length >= min && each.length <= max && (pattern?.test.test(each) ?? true),
  );
  if (!text) throw new Error(`No sample text suits the field ${field}: add one to samples.ts.`);
  return text;
}

function sampleValue(type: FieldType, field: string, idFor: IdFor): unknown {
  switch (type.kind) {
    case 'text':
      return sampleText(type, field);
    case 'id':
      return idFor(field);
    case 'integer':
    case 'number':
      return Math.max(type.min, 1);
    case 'flag':
      return true;
    case 'time':
      return new Date(Date.now() - 60_000).toISOString();
    case 'choice':
      return Object.values(type.values)[0];
    case 'json':
      return {};
    case 'list':
      return [sampleValue(type.of, field.replace(/s$/, ''), idFor)];
    case 'page':
    case 'object':
      return sampleOf(type.shape, idFor);
  }
}

/** A valid input with the required fields, and any others that are named. */
export function sampleOf(
  shape: Shape,
  idFor: IdFor = () => randomUUID(),
  also: string[] = [],
): Record<string, unknown> {
  const fields = fieldsOf(shape).filter(({ name, optional }) => !optional || also.includes(name));
  return Object.fromEntries(fields.map(({ name, type }) => [name, sampleValue(type, name, idFor)]));
}
