import { type Db, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { Expression } from 'kysely';
import type { DecisionState } from '../decisions/decision';
import { DecisionTable } from '../decisions/decision.tables';
import { Trigrams } from '../search/trigrams';
import type { Finding } from './conflict';
import { type Stemmer, wordsOf } from './rules/claims';
import { compare, type ScopedStatement, scopesOverlap } from './rules/compare';

const MAX_CANDIDATES = 200;
/** A statement is a sentence or a few. Reading no further bounds the work that one draft can cause. */
const CHARACTERS_READ = 1000;

type Candidate = ScopedStatement & { id: string; similarity: number };

/** Written out, not bound, so that a cached plan can use the indexes of accepted decisions. */
const ACCEPTED = sql.lit<DecisionState['status']>('ACCEPTED');

const lexemesOf = (text: Expression<string>): Expression<string[]> =>
  sql`tsvector_to_array(to_tsvector('english', ${text}))`;

/** PostgreSQL's English stemmer, which is also what search uses. */
async function stemmerFor(db: Db, texts: string[]): Promise<Stemmer> {
  const rows = await db.rows<{ word: string; stem: string | null }>(sql`
    select word, (ts_lexize('english_stem', word))[1] as stem from unnest(${[...new Set(texts.flatMap(wordsOf))]}::text[]) word`);
  const stems = new Map(rows.map(({ word, stem }) => [word, stem]));
  return (word) => (stems.has(word) ? (stems.get(word) ?? undefined) : word);
}

const truncated = ({ statement, scopeKey }: ScopedStatement): ScopedStatement => ({
  statement: statement.slice(0, CHARACTERS_READ).toWellFormed(),
  scopeKey,
});

/** PostgreSQL finds the accepted decisions with like wording, and the rules read those. */
@Injectable()
export class ConflictDetector {
  constructor(private readonly trigrams: Trigrams) {}

  async findingsFor(db: Db, proposal: DecisionState): Promise<Finding[]> {
    const { id, statement, scopeKey } = proposal;
    const alike = await this.similarDecisions(db, proposal);
    const candidates = alike.filter((candidate) => scopesOverlap(scopeKey, candidate.scopeKey));
    if (candidates.length === 0) return [];

    const stem = await stemmerFor(
      db,
      [proposal, ...candidates].map((each) => truncated(each).statement),
    );
    return candidates
      .map((candidate) => ({
        decisionId: id,
        statement,
        otherDecisionId: candidate.id,
        otherStatement: candidate.statement,
        similarity: candidate.similarity,
        reasons: compare(truncated(proposal), truncated(candidate), stem),
      }))
      .filter(({ reasons }) => reasons.length > 0);
  }

  /** The accepted decisions that share the proposal's scope or one of its words, the most alike first. */
  private similarDecisions(
    db: Db,
    { id, libraryId, statement, scopeKey }: DecisionState,
  ): Promise<Candidate[]> {
    const proposed = sql.val(statement);
    const similarityTo = (text: Expression<string>): Expression<number> =>
      this.trigrams.similarity(
        sql`left(${text}, ${CHARACTERS_READ})`,
        sql`left(${proposed}, ${CHARACTERS_READ})`,
      );
    return db
      .selectFrom(DecisionTable)
      .select(['id', 'statement', 'scopeKey'])
      .select((eb) =>
        sql<number>`round(${similarityTo(eb.ref('statement'))}::numeric, 2)::float8`.as('similarity'),
      )
      .where('libraryId', '=', libraryId)
      .where('status', '=', ACCEPTED)
      .where('id', '<>', id)
      .where((eb) =>
        eb.or([
          eb(eb.fn('lower', ['scopeKey']), '=', eb.fn('lower', [eb.val(scopeKey)])),
          eb(lexemesOf(eb.ref('statement')), '&&', lexemesOf(proposed)),
        ]),
      )
      .orderBy('similarity', 'desc')
      .orderBy('id')
      .limit(MAX_CANDIDATES)
      .execute();
  }
}
