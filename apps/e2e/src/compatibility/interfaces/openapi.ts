import type { Json } from '@countersign/testing';
import { resolve, SchemaComparison } from './json-schema';
import { type Breaks, changed, compareNamed, lost, type Named, newlyRequired, within } from './named';

interface Operation {
  id: string;
  permission?: string;
  /** The ways to authenticate. Empty if none is needed. */
  security: string[];
  parameters: Named<Json>;
  body?: Json;
  responses: Named<Json>;
}

function operationIn(document: Json, operation: Json): Operation {
  const follow = (node: Json): Json => resolve(document, node);
  const schemeOf = (key: string): string => {
    const { type, name, scheme } = document.components.securitySchemes[key];
    return `${type} ${name ?? scheme}`;
  };
  const parameters: Json[] = (operation.parameters ?? []).map(follow);
  return {
    id: operation.operationId,
    permission: operation['x-permission'],
    security: (operation.security ?? document.security ?? []).flatMap(Object.keys).map(schemeOf),
    parameters: Object.fromEntries(parameters.map((each) => [`${each.in} ${each.name}`, each])),
    body: follow(operation.requestBody),
    responses: Object.fromEntries(
      Object.entries(operation.responses).map(([status, response]) => [status, follow(response)]),
    ),
  };
}

function operationsOf(document: Json): Named<Operation> {
  return Object.fromEntries(
    Object.entries<Json>(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [
        `${method.toUpperCase()} ${path}`,
        operationIn(document, operation),
      ]),
    ),
  );
}

function stricterSecurity({ security: before }: Operation, { security: after }: Operation): Breaks {
  if (after.length === 0) return [];
  return before.length === 0 ? ['now needs a credential'] : lost('credential', before, after);
}

export function openApiBreaks(before: Json, after: Json): Breaks {
  const comparing = (comparison: SchemaComparison) => (old?: Named<Json>, present?: Named<Json>) =>
    compareNamed(old, present, (a, b) => comparison.breaks(a.schema, b.schema));
  const inputs = comparing(new SchemaComparison({ before, after }, 'input'));
  const outputs = comparing(new SchemaComparison({ before, after }, 'output'));

  return compareNamed(operationsOf(before), operationsOf(after), (old, present) => [
    ...changed('operationId', old.id, present.id),
    ...(present.permission ? changed('permission', old.permission, present.permission) : []),
    ...stricterSecurity(old, present),
    ...inputs(old.parameters, present.parameters),
    ...newlyRequired(old.parameters, present.parameters),
    ...within('body', inputs(old.body?.content, present.body?.content)),
    ...newlyRequired({ body: old.body }, { body: present.body }),
    ...compareNamed(old.responses, present.responses, (a, b) => [
      ...outputs(a.content, b.content),
      ...outputs(a.headers, b.headers),
    ]),
  ]);
}
