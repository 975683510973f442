import {
  type DocumentNode,
  getNamedType,
  type GraphQLSchema,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';

const INTERCHANGEABLE = ['ID', 'String'];

/**
 * The published documents declare some ids as `ID` and others as `String`, and clients follow either.
 * This redeclares such a variable, in place, as whichever of the two its position takes.
 */
export function alignIdVariables(schema: GraphQLSchema, document: DocumentNode): void {
  const expected = new Map<string, Set<string>>();
  const position = new TypeInfo(schema);
  visit(
    document,
    visitWithTypeInfo(position, {
      VariableDefinition: () => false,
      Variable: ({ name }) => {
        expected.set(
          name.value,
          (expected.get(name.value) ?? new Set<string>()).add(
            getNamedType(position.getInputType())?.name ?? '',
          ),
        );
      },
    }),
  );
  visit(document, {
    VariableDefinition: ({ variable, type }) => {
      while (type.kind !== Kind.NAMED_TYPE) type = type.type;
      const [wanted = '', ...others] = expected.get(variable.name.value) ?? [];
      if (others.length === 0 && [wanted, type.name.value].every((name) => INTERCHANGEABLE.includes(name))) {
        Object.assign(type.name, { value: wanted });
      }
    },
  });
}
