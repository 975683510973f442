import { errorCode, invalid, type MarkVerdict, type SubmissionProblem } from '@countersign/contracts';
import { assertStatus, type Order, type OrderEvent } from '../hardware/change-orders/change-order';
import type { Governing } from './reach';

const notGoverning = errorCode(
  'DECISION_NOT_GOVERNING',
  422,
  'The decision governs no item of the change order.',
);

export interface Claim {
  decisionId: string;
  verdict: MarkVerdict;
  because?: string;
}

export interface Mark extends Claim {
  /** The governed items that it speaks of, with their versions then. */
  versions: Record<string, number>;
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

export function mark(
  order: Order,
  { decisionId, verdict, because }: Claim,
  { governing, components }: { governing: Governing[]; components: Versions },
): OrderEvent[] {
  assertStatus(order, 'mark a decision on', 'draft');
  if (verdict === 'deviates' && !because?.trim())
    throw invalid('because', 'must say why the change deviates');
  const reasons = governing.find((each) => each.decisionId === decisionId)?.reasons;
  if (!reasons)
    throw notGoverning(`${decisionId} is not an accepted decision that governs an item of ${order.con}.`);
  const versions = Object.fromEntries(
    reasons.map(({ componentId }) => [componentId, components.get(componentId)?.version as number]),
  );
  return [{ type: 'DecisionMarked', decisionId, verdict, because: because?.trim() || undefined, versions }];
}

export const markOn = ({ marks }: Order, { decisionId }: Governing): Mark | undefined =>
  marks.find((each) => each.decisionId === decisionId);

export const covers = ({ versions }: Mark, { reasons }: Governing, components: Versions): boolean =>
  reasons.every(({ componentId }) => versions[componentId] === components.get(componentId)?.version);

export interface Obligations {
  governing: Governing[];
  components: Versions;
  /** The statements of the governing decisions; none for a caller who may not read them. */
  statements: ReadonlyMap<string, string>;
}

const QUOTED_LENGTH = 80;
const quoted = (text: string): string =>
  JSON.stringify([...text].length > QUOTED_LENGTH ? `${[...text].slice(0, QUOTED_LENGTH).join('')}…` : text);

export function missingMarks(
  order: Order,
  { governing, components, statements }: Obligations,
): SubmissionProblem[] {
  return governing.flatMap((decision, index) => {
    const given = markOn(order, decision);
    if (given && covers(given, decision, components)) return [];
    const statement = statements.get(decision.decisionId);
    const name = statement ? quoted(statement) : 'a decision that you may not read';
    return {
      code: given ? 'MARK_OUTDATED' : 'MARK_REQUIRED',
      field: `governance.decisions[${index}]`,
      message: given
        ? `(${name}) must be marked again, as an item that it governs was added or edited`
        : `(${name}) must be marked "complies" or "deviates"`,
    };
  });
}
