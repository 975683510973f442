import type { Json } from '@countersign/testing';
import { type Breaks, changed, compareNamed, lost, within } from './named';

/** An input must still take all that it took. An output must still promise all that it promised. */
export type Direction = 'input' | 'output';

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
/** Whether one of these is stricter than another cannot be worked out, so an input may only drop them. */
const OPAQUE_RULES = ['format', 'pattern', 'const', 'multipleOf', 'uniqueItems', 'not', 'if', 'allOf'];

/** Follows `$ref` within a document. */
export function resolve(document: Json, node: Json): Json {
  if (!node?.$ref) return node;
  const { $ref, ...siblings } = node;
  const steps: string[] = $ref.split('/').slice(1);
  const target = steps.reduce((parent, step) => parent?.[step], document);
  if (!target) throw new Error(`${$ref} leads nowhere.`);
  return { ...resolve(document, target), ...siblings };
}

/** Splits a schema into alternatives that have at most one type each. */
function alternativesOf(document: Json, schema: Json): Json[] {
  const { anyOf, oneOf, ...rest } = resolve(document, schema) ?? {};
  if (anyOf ?? oneOf)
    return (anyOf ?? oneOf).flatMap((each: Json) => alternativesOf(document, { ...rest, ...each }));
  return [rest.type].flat().map((type) => (type === 'null' ? { type } : { ...rest, type }));
}

const covers = (wide: Json, narrow: Json): boolean =>
  !wide.type || wide.type === narrow.type || (wide.type === 'number' && narrow.type === 'integer');

function stricterInput(before: Json, after: Json): Breaks {
  const tightened = [
    ...LOWER_BOUNDS.filter((bound) => after[bound] > (before[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => after[bound] < (before[bound] ?? Infinity)),
    ...OPAQUE_RULES.filter((rule) => after[rule] !== undefined),
    ...(before.default === undefined ? [] : ['default']),
    ...(after.enum && !before.enum ? ['enum'] : []),
    ...(after.additionalProperties === false ? ['additionalProperties'] : []),
  ];
  return [
    ...tightened.flatMap((keyword) => changed(keyword, before[keyword], after[keyword])),
    ...(after.required ?? [])
      .filter((name: string) => !before.required?.includes(name))
      .map((name: string) => `${name}: is now required`),
  ];
}

function vaguerOutput(before: Json, after: Json): Breaks {
  return [
    ...(before.format ? changed('format', before.format, after.format) : []),
    ...(before.required ?? [])
      .filter((name: string) => after.properties?.[name] && !after.required?.includes(name))
      .map((name: string) => `${name}: may now be absent`),
  ];
}

/** Compares the schemas of two documents, in which their references are looked up. */
export class SchemaComparison {
  /** The objects that are being compared further up, so that a recursive schema ends. */
  private readonly ancestors: [before: Json, after: Json][] = [];

  constructor(
    private readonly documents: { before: Json; after: Json },
    private readonly direction: Direction,
  ) {}

  breaks(before: Json, after: Json): Breaks {
    const old = alternativesOf(this.documents.before, before);
    const present = alternativesOf(this.documents.after, after);
    const isInput = this.direction === 'input';
    const [narrower, wider] = isInput ? [old, present] : [present, old];

    return narrower.flatMap((narrow) => {
      const [closest] = wider
        .filter((wide) => covers(wide, narrow))
        .map((wide) => (isInput ? this.compareAlike(narrow, wide) : this.compareAlike(wide, narrow)))
        .sort((a, b) => a.length - b.length);
      return closest ?? [`${isInput ? 'no longer takes' : 'may now be'} ${narrow.type ?? 'anything'}`];
    });
  }

  private compareAlike(before: Json, after: Json): Breaks {
    const isRepeat = ([old, present]: Json[]): boolean =>
      old.properties === before.properties && present.properties === after.properties;
    if (before.properties && this.ancestors.some(isRepeat)) return [];

    this.ancestors.push([before, after]);
    const breaks = [
      ...(this.direction === 'input' ? stricterInput(before, after) : vaguerOutput(before, after)),
      ...(before.enum && after.enum ? lost('value', before.enum, after.enum) : []),
      ...compareNamed(before.properties, after.properties, (old, present) => this.breaks(old, present)),
      ...['items', 'additionalProperties']
        .filter((part) => [before[part], after[part]].some((each) => typeof each === 'object'))
        .filter((part) => before[part] !== false && after[part] !== false)
        .flatMap((part) => within(part, this.breaks(before[part], after[part]))),
    ];
    this.ancestors.pop();
    return breaks;
  }
}
