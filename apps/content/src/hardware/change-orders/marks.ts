import {
  errorCode,
  invalid,
  type MarkVerdict,
  type ScopeType,
  type SubmissionProblem,
} from '@countersign/contracts';
import { assertStatus, type Order, type OrderEvent } from './change-order';
import type { ChangeBelow } from './changed-parts';

const notGoverning = errorCode(
  'DECISION_NOT_GOVERNING',
  422,
  'The decision governs no item of the change order.',
);

export interface Removal {
  removedAt: string;
  removedById: string | null;
}

/** One way in which a decision reaches a component. */
export interface Reason {
  componentId: string;
  scopeType: ScopeType;
  scopeId: string;
  /** The way up to the assembly that is in scope, nearest first. Empty if the component itself is. */
  assemblyIds: string[];
  removal?: Removal;
  /** Set for a category that the component has in a baseline, but not now. */
  isFormer?: boolean;
  /** Set if the component is no item, but a part that the order changes. */
  change?: ChangeBelow;
}

export interface Governing {
  decisionId: string;
  reasons: Reason[];
}

export interface MarkInput {
  decisionId: string;
  verdict: MarkVerdict;
  because?: string;
}

export interface Mark extends MarkInput {
  /** The governed items that it speaks of, with their versions then. */
  versions: Record<string, number>;
  /** The governed parts below items that it speaks of, with those items' baselines then. */
  baselines?: Record<string, string>;
  markedById: string;
  markedAt: string;
}

/** What governed an order when it was submitted. */
export interface GovernanceRecord {
  requiresMarks: boolean;
  governing: Governing[];
}

/** A mark speaks of the items as they were, so it does not stretch to one that is added or edited later. */
export type Versions = ReadonlyMap<string, { version: number }>;

const keyOf = ({ componentId, change }: Reason): string => `${change?.itemId} ${componentId}`;

export function mark(
  order: Order,
  { decisionId, verdict, because }: MarkInput,
  { governing, components }: { governing: Governing[]; components: Versions },
): OrderEvent[] {
  assertStatus(order, 'mark a decision on', 'draft');
  if (verdict === 'deviates' && !because?.trim())
    throw invalid('because', 'must say why the change deviates');
  const reasons = governing.find((each) => each.decisionId === decisionId)?.reasons;
  if (!reasons)
    throw notGoverning(`${decisionId} is not an accepted decision that governs an item of ${order.con}.`);
  const versions = Object.fromEntries(
    reasons
      .filter(({ change }) => !change)
      .map(({ componentId }) => [componentId, components.get(componentId)?.version as number]),
  );
  const baselines = Object.fromEntries(
    reasons.flatMap((reason) => (reason.change ? [[keyOf(reason), reason.change.baselineId]] : [])),
  );
  return [
    {
      type: 'DecisionMarked',
      decisionId,
      verdict,
      because: because?.trim() || undefined,
      versions,
      baselines,
    },
  ];
}

export const markOn = ({ marks }: Order, { decisionId }: Governing): Mark | undefined =>
  marks.find((each) => each.decisionId === decisionId);

export const covers = (
  { versions, baselines }: Mark,
  { reasons }: Governing,
  components: Versions,
): boolean =>
  reasons.every((reason) =>
    reason.change
      ? baselines?.[keyOf(reason)] === reason.change.baselineId
      : versions[reason.componentId] === components.get(reason.componentId)?.version,
  );

export interface GoverningDecisions {
  governing: Governing[];
  /** The statements of the governing decisions; none for a caller who may not read them. */
  statements: ReadonlyMap<string, string>;
}

const QUOTED_LENGTH = 80;
const quoted = (text: string): string =>
  JSON.stringify([...text].length > QUOTED_LENGTH ? `${[...text].slice(0, QUOTED_LENGTH).join('')}…` : text);

type MarkFacts = GoverningDecisions & { components: Versions };

/** The governing decisions that have no mark that counts, each with its place among them and words to name it by. */
export function unmarked(
  order: Order,
  { governing, components, statements }: MarkFacts,
): { code: 'MARK_REQUIRED' | 'MARK_OUTDATED'; index: number; name: string }[] {
  return governing.flatMap((decision, index) => {
    const given = markOn(order, decision);
    if (given && covers(given, decision, components)) return [];
    const statement = statements.get(decision.decisionId);
    const name = statement ? quoted(statement) : 'a decision that you may not read';
    return { code: given ? 'MARK_OUTDATED' : 'MARK_REQUIRED', index, name };
  });
}

export function missingMarks(order: Order, facts: MarkFacts): SubmissionProblem[] {
  return unmarked(order, facts).map(({ code, index, name }) => ({
    code,
    field: `governance.decisions[${index}]`,
    message:
      code === 'MARK_OUTDATED'
        ? `(${name}) must be marked again, as an item that it governs was added or edited`
        : `(${name}) must be marked "complies" or "deviates"`,
  }));
}
