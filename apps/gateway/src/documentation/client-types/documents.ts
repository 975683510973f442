// The compiler types a misspelt field as unknown and lets a wrong argument pass, so the documents are validated too.
import {
  type DocumentNode,
  type GraphQLSchema,
  Kind,
  NoUnusedFragmentsRule,
  parse,
  type SelectionSetNode,
  specifiedRules,
  validate,
} from 'graphql';

export interface SourceFile {
  path: string;
  text: string;
}

interface Call {
  place: string;
  constant?: string;
  text?: string;
  /** The constants that hold its fragments. */
  fragments: string[];
}

const CALL = /(?:const (\w+) =\s+)?(?<![.\w])graphql\(\s*(?:`([^`]*)`(?:,\s*\[([^\]]*)\])?)?/g;
const RULES = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);

const callsIn = ({ path, text }: SourceFile): Call[] =>
  [...text.matchAll(CALL)].map((match) => ({
    place: `${path}:${text.slice(0, match.index).split('\n').length}`,
    constant: match[1],
    text: match[2],
    fragments: match[3]?.match(/\w+/g) ?? [],
  }));

function onlyChildOf(selectionSet?: SelectionSetNode): { selectionSet?: SelectionSetNode } | undefined {
  const [first, ...others] = selectionSet?.selections ?? [];
  return first?.kind === Kind.FIELD && others.length === 0 ? first : undefined;
}

/** The clients unwrap the answer, and would drop a second result. */
const hasOneResult = ({ definitions }: DocumentNode): boolean =>
  definitions.every(
    (each) =>
      each.kind !== Kind.OPERATION_DEFINITION || onlyChildOf(onlyChildOf(each.selectionSet)?.selectionSet),
  );

/** What is wrong with the documents that one client passes to its `graphql` function. */
export function findDocumentErrors(schema: GraphQLSchema, sources: SourceFile[]): string[] {
  const calls = sources.flatMap(callsIn);
  const fragmentCalls = calls.filter(({ text }) => text?.trimStart().startsWith('fragment'));
  const textsOf = ({ text = '', fragments }: Call): string[] => [
    text,
    ...fragmentCalls.filter(({ constant = '' }) => fragments.includes(constant)).flatMap(textsOf),
  ];

  function errorsOf(call: Call): string[] {
    if (call.text === undefined) return ['Write the document in place, as a template literal.'];
    try {
      const document = parse([...new Set(textsOf(call))].join('\n'));
      const errors = validate(schema, document, RULES).map(({ message }) => message);
      return hasOneResult(document) ? errors : [...errors, 'Select one operation in one namespace.'];
    } catch (error) {
      return [(error as Error).message];
    }
  }
  return calls.flatMap((call) => errorsOf(call).map((message) => `${call.place}: ${message}`));
}
