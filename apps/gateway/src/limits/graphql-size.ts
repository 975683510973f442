import { DEFAULT_PAGE_SIZE, errorCode, MAX_PAGE_SIZE, type Problem } from '@countersign/contracts';
import {
  type DocumentNode,
  type FieldNode,
  isExecutableDefinitionNode,
  Kind,
  Lexer,
  type SelectionNode,
  type SelectionSetNode,
  Source,
  TokenKind,
  valueFromASTUntyped,
} from 'graphql';
import { LIMITS } from './limits';

export const queryTooComplex = errorCode(
  'QUERY_TOO_COMPLEX',
  400,
  'A GraphQL document is over a stated limit.',
);

const PAGE_SIZE_ARGUMENTS = ['first', 'limit'];
const BRACKETS: Partial<Record<TokenKind, number>> = {
  [TokenKind.BRACE_L]: 1,
  [TokenKind.BRACKET_L]: 1,
  [TokenKind.BRACE_R]: -1,
  [TokenKind.BRACKET_R]: -1,
};

type Variables = Record<string, unknown>;

const over = (limit: number, what: string): Problem =>
  queryTooComplex(`The document has more than ${limit} ${what}; split it, or ask for less.`);

/** Before parsing, since the parser recurses. */
export function checkSource(source: string): void {
  const lexer = new Lexer(new Source(source));
  for (let tokens = 1, nesting = 0; lexer.advance().kind !== TokenKind.EOF; tokens++) {
    nesting += BRACKETS[lexer.token.kind] ?? 0;
    if (nesting > LIMITS.nesting) throw over(LIMITS.nesting, 'levels of brackets');
    if (tokens > LIMITS.graphql.tokens) throw over(LIMITS.graphql.tokens, 'tokens');
  }
}

function pageSizeOf(field: FieldNode, variables: Variables): number {
  const argument = field.arguments?.find(({ name }) => PAGE_SIZE_ARGUMENTS.includes(name.value));
  const size = argument && valueFromASTUntyped(argument.value, variables);
  if (typeof size === 'number') return Math.min(Math.max(size, 1), MAX_PAGE_SIZE);
  return argument || field.name.value === 'connection' ? DEFAULT_PAGE_SIZE : 1;
}

/**
 * Walks a document with its fragments spread out, and gives up at the first limit that it passes, so its own work is
 * bounded too. Answers with the cost: each field counts once for each item that the pages around it may hold.
 */
function walk(document: DocumentNode, roots: SelectionSetNode[], variables: Variables): number {
  const limits = LIMITS.graphql;
  const fragments = new Map(
    document.definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [],
    ),
  );
  const spreading = new Set<string>();
  let [selections, aliases] = [0, 0];

  const costOfSet = (set: SelectionSetNode | undefined, depth: number): number =>
    set?.selections.reduce((sum, node) => sum + costOf(node, depth), 0) ?? 0;

  function costOf(node: SelectionNode, depth: number): number {
    if (++selections > limits.selections) throw over(limits.selections, 'fields and fragments');
    if (node.kind === Kind.INLINE_FRAGMENT) return costOfSet(node.selectionSet, depth);
    if (node.kind === Kind.FRAGMENT_SPREAD) return costOfSpread(node.name.value, depth);
    if (depth > limits.depth) throw over(limits.depth, 'levels of fields');
    if (node.alias && ++aliases > limits.aliases) throw over(limits.aliases, 'aliases');
    return 1 + pageSizeOf(node, variables) * costOfSet(node.selectionSet, depth + 1);
  }

  function costOfSpread(name: string, depth: number): number {
    // A cycle is for validation to name.
    if (spreading.has(name)) return 0;
    if (spreading.add(name).size > limits.depth) throw over(limits.depth, 'levels of fragments');
    const cost = costOfSet(fragments.get(name)?.selectionSet, depth);
    spreading.delete(name);
    return cost;
  }

  return roots.reduce((sum, root) => sum + costOfSet(root, 1), 0);
}

/** Before validation, whose work grows with the square of the fields. */
export function checkShape(document: DocumentNode): void {
  const definitions = document.definitions.filter(isExecutableDefinitionNode);
  // Fragments are walked on their own as well, since even an unused one is validated.
  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    const roots = definitions.filter((node) => node.kind === kind).map(({ selectionSet }) => selectionSet);
    const spreadable = kind === Kind.OPERATION_DEFINITION ? document : { ...document, definitions: [] };
    walk(spreadable, roots, {});
  }
}

/** Before each execution, since variables may hold page sizes. */
export function checkCost(document: DocumentNode, given: Variables | null | undefined): void {
  for (const node of document.definitions) {
    if (node.kind !== Kind.OPERATION_DEFINITION) continue;
    const defaults = (node.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]);
    const cost = walk(document, [node.selectionSet], { ...Object.fromEntries(defaults), ...given });
    if (cost > LIMITS.graphql.cost) {
      throw queryTooComplex(
        `The document's cost is ${cost}, and the limit is ${LIMITS.graphql.cost}; ask for smaller pages with "first", or for fewer fields in them.`,
      );
    }
  }
}
