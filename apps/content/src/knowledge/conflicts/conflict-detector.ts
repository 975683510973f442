import { setImmediate } from 'node:timers/promises';
import { anyText, type Db, jsonb, sql } from '@countersign/database';
import type { DecisionState } from '../decisions/decision';
import { DecisionTable, DecisionTermsTable } from '../decisions/decision.tables';
import { decisionSectionOf } from '../wording/decision-section';
import { termsOf } from '../wording/terms';
import type { Finding } from './conflict';
import { AcceptedDecisions, MAX_COMPARISONS, type ScopedStatement } from './rules/compare';
import { similarityOf } from './similarity';

const CANDIDATES_PER_PROPOSAL = 200;
const MAX_CANDIDATES = 10_000;
/** Beyond so many records, each is compared with fewer claims, to keep the import's transaction short. */
const LARGE_IMPORT = 400;
const DECISIONS_PER_TURN = 5;
const DECISIONS_PER_HEARTBEAT = 250;

type Wording = ScopedStatement & Pick<DecisionState, 'id' | 'supersedesIds'>;

/** The accepted decisions that share a scope or a term with the proposals, those that share most first. */
async function candidatesFor(db: Db, libraryId: string, proposals: Wording[]): Promise<Wording[]> {
  const terms = termsOf(proposals.map(({ statement, section }) => `${statement} ${section}`).join(' '));
  // PostgreSQL searches an object's keys by halves, and an import brings thousands of terms.
  const wanted = jsonb(Object.fromEntries([...terms].map((term) => [term, true])));
  const scopes = proposals.flatMap(({ scopeKey }) => scopeKey?.toLowerCase() ?? []);
  const rows = await db
    .selectFrom(DecisionTable, DecisionTermsTable)
    .innerJoin('decision_terms', 'decisionId', 'id')
    .select(['id', 'statement', 'section', 'scopeKey', 'supersedesIds'])
    .select((eb) =>
      sql<number>`coalesce(lower(${eb.ref('scopeKey')}) = ${anyText(scopes)}, false)::integer + (
        select count(*) from jsonb_array_elements_text(${eb.ref('terms')}) term
        where jsonb_exists(${wanted}, term))`.as('shared'),
    )
    .where('libraryId', '=', libraryId)
    .where('status', '=', 'ACCEPTED')
    .orderBy('shared', 'desc')
    .orderBy('id')
    .limit(Math.min(MAX_CANDIDATES, CANDIDATES_PER_PROPOSAL * proposals.length))
    .execute();
  return rows.filter(({ shared }) => shared > 0);
}

/** Reading is plain computation. Other requests need their turn, and PostgreSQL ends a transaction that seems idle. */
async function pause(db: Db, decisionsRead: number): Promise<void> {
  if (decisionsRead % DECISIONS_PER_HEARTBEAT === 0) await db.run(sql`select 1`);
  else if (decisionsRead % DECISIONS_PER_TURN === 0) await setImmediate();
}

/** Compares proposals of one library with its accepted decisions, in one query however many they are. */
export async function findingsFor(db: Db, libraryId: string, decisions: DecisionState[]): Promise<Finding[]> {
  if (decisions.length === 0) return [];
  const proposals = decisions.map((each) => ({ ...each, section: decisionSectionOf(each.rationale) }));
  const accepted = new AcceptedDecisions<Wording>(
    proposals.length > LARGE_IMPORT ? MAX_COMPARISONS / 5 : MAX_COMPARISONS,
  );
  for (const [at, candidate] of (await candidatesFor(db, libraryId, proposals)).entries()) {
    await pause(db, at + 1);
    accepted.add(candidate);
  }

  const findings: Finding[] = [];
  for (const [at, proposal] of proposals.entries()) {
    await pause(db, at + 1);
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
