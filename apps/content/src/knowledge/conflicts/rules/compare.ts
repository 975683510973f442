import type { ConflictReason } from '@countersign/contracts';
import { type Claim, claimsOf } from './claims';
import { RULES } from './rules';

export interface ScopedStatement {
  statement: string;
  /** The text under "Decision" in its rationale. */
  section?: string;
  scopeKey: string | null;
}

/** A statement is a sentence or a few. Reading no further bounds the work that one draft can cause. */
const CHARACTERS_READ = 1000;
export const MAX_COMPARISONS = 200;

const segmentsOf = (scopeKey: string | null): string[] =>
  scopeKey
    ?.toLowerCase()
    .split(/\s*[/.:]\s*/)
    .filter(Boolean) ?? [];

/** No scope covers everything, and `power` covers `power/logic`. */
export function scopesOverlap(one: string | null, other: string | null): boolean {
  const others = segmentsOf(other);
  return segmentsOf(one).every((segment, index) => segment === (others[index] ?? segment));
}

const read = ({ statement, section }: ScopedStatement): Claim[] =>
  claimsOf(statement.slice(0, CHARACTERS_READ).toWellFormed(), section);

const keysOf = ({ terms, alternative }: Claim, { scopeKey }: ScopedStatement): string[] => [
  ...terms.union(alternative),
  ...(scopeKey ? [`scope ${scopeKey.toLowerCase()}`] : []),
];

const isExcepted = ({ exception }: Claim, { terms }: Claim): boolean =>
  exception.size > 0 && !exception.isDisjointFrom(terms);

const quoteOf = ({ quote }: Claim, whose: string): string =>
  quote ? ` The ${whose}’s Decision section says: “${quote}”.` : '';

function reasonsAgainst(proposed: Claim, accepted: Claim, shareScope: boolean): ConflictReason[] {
  if (isExcepted(proposed, accepted) || isExcepted(accepted, proposed)) return [];
  const reasons: ConflictReason[] = [];
  for (const [rule, check] of RULES) {
    const explanation = check(proposed, accepted, shareScope);
    if (explanation)
      reasons.push({
        rule,
        explanation: explanation + quoteOf(proposed, 'proposal') + quoteOf(accepted, 'accepted decision'),
      });
  }
  return reasons;
}

interface Entry<Decision> {
  decision: Decision;
  claim: Claim;
}

/** Accepted decisions, each read once and filed by its terms, so that many proposals can be checked in linear time. */
export class AcceptedDecisions<Decision extends ScopedStatement> {
  private readonly byKey = new Map<string, Entry<Decision>[]>();

  /** One claim is compared with so many of the accepted claims. Those that share its rarest terms come first. */
  constructor(private readonly comparisons = MAX_COMPARISONS) {}

  add(decision: Decision): void {
    for (const claim of read(decision)) {
      const entry = { decision, claim };
      for (const key of keysOf(claim, decision)) {
        const entries = this.byKey.get(key);
        if (entries) entries.push(entry);
        else this.byKey.set(key, [entry]);
      }
    }
  }

  /** The decisions that a proposal seems to contradict, each with at most one reason for each rule. */
  contradictedBy(proposal: ScopedStatement): Map<Decision, ConflictReason[]> {
    const found = new Map<Decision, ConflictReason[]>();
    const scope = proposal.scopeKey?.toLowerCase();
    for (const proposed of read(proposal)) {
      for (const { decision, claim } of this.sharing(keysOf(proposed, proposal))) {
        if (!scopesOverlap(proposal.scopeKey, decision.scopeKey)) continue;
        const shareScope = !!scope && scope === decision.scopeKey?.toLowerCase();
        for (const reason of reasonsAgainst(proposed, claim, shareScope)) {
          const reasons = found.get(decision) ?? [];
          if (!reasons.some(({ rule }) => rule === reason.rule)) found.set(decision, [...reasons, reason]);
        }
      }
    }
    return found;
  }

  private sharing(keys: string[]): Set<Entry<Decision>> {
    const rarestFirst = keys.map((key) => this.byKey.get(key) ?? []).sort((a, b) => a.length - b.length);
    const sharing = new Set<Entry<Decision>>();
    for (const entries of rarestFirst)
      for (const entry of entries) if (sharing.add(entry).size >= this.comparisons) return sharing;
    return sharing;
  }
}

/** Why a proposal seems to contradict one accepted decision. */
export function compare(proposal: ScopedStatement, accepted: ScopedStatement): ConflictReason[] {
  const decisions = new AcceptedDecisions();
  decisions.add(accepted);
  return decisions.contradictedBy(proposal).get(accepted) ?? [];
}
