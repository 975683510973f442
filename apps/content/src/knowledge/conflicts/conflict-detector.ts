import { setImmediate } from 'node:timers/promises';
import { anyText, type Db, sql } from '@countersign/database';
import type { DecisionState } from '../decisions/decision';
import { DecisionTable, DecisionTermsTable } from '../decisions/decision.tables';
import { decisionSectionOf } from '../wording/decision-section';
import { termsOf } from '../wording/terms';
import type { Finding } from './conflict';
import { AcceptedDecisions, type ScopedStatement } from './rules/compare';
import { similarityOf } from './similarity';

const CANDIDATES_PER_PROPOSAL = 200;
const MAX_CANDIDATES = 10_000;
/** Reading is plain computation, so other requests get their turn after so many decisions. */
const DECISIONS_PER_TURN = 20;

type Wording = ScopedStatement & Pick<DecisionState, 'id' | 'supersedesIds'>;

/** The accepted decisions that share a scope or a term with the proposals, those that share most first. */
function candidatesFor(db: Db, libraryId: string, proposals: Wording[]): Promise<Wording[]> {
  const terms = termsOf(proposals.map(({ statement, section }) => `${statement} ${section}`).join(' '));
  const scopes = proposals.flatMap(({ scopeKey }) => scopeKey?.toLowerCase() ?? []);
  const scored = db
    .selectFrom(DecisionTable, DecisionTermsTable)
    .innerJoin('decision_terms', 'decisionId', 'id')
    .select(['id', 'statement', 'section', 'scopeKey', 'supersedesIds'])
    .select((eb) =>
      sql<number>`coalesce(lower(${eb.ref('scopeKey')}) = ${anyText(scopes)}, false)::integer + (
        select count(*) from jsonb_array_elements_text(${eb.ref('terms')}) term
        where term in (select unnest(${[...terms]}::text[])))`.as('shared'),
    )
    .where('libraryId', '=', libraryId)
    .where('status', '=', 'ACCEPTED');
  return scored
    .orderBy('shared', 'desc')
    .orderBy('id')
    .limit(Math.min(MAX_CANDIDATES, CANDIDATES_PER_PROPOSAL * proposals.length))
    .execute()
    .then((rows) => rows.filter(({ shared }) => shared > 0));
}

/** Compares proposals of one library with its accepted decisions, in one query however many they are. */
export async function findingsFor(db: Db, libraryId: string, decisions: DecisionState[]): Promise<Finding[]> {
  if (decisions.length === 0) return [];
  const proposals = decisions.map((each) => ({ ...each, section: decisionSectionOf(each.rationale) }));
  const accepted = new AcceptedDecisions<Wording>();
  for (const [at, candidate] of (await candidatesFor(db, libraryId, proposals)).entries()) {
    if (at % DECISIONS_PER_TURN === 0) await setImmediate();
    accepted.add(candidate);
  }

  const findings: Finding[] = [];
  for (const [at, proposal] of proposals.entries()) {
    if (at % DECISIONS_PER_TURN === 0) await setImmediate();
    for (const [other, reasons] of accepted.contradictedBy(proposal)) {
      if (other.id === proposal.id || other.supersedesIds.includes(proposal.id)) continue;
      findings.push({
        decisionId: proposal.id,
        statement: proposal.statement,
        otherDecisionId: other.id,
        otherStatement: other.statement,
        similarity: similarityOf(proposal.statement, other.statement),
        reasons,
      });
    }
  }
  return findings;
}
