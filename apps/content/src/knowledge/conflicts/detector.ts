import { type Db, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { DecisionState } from '../decisions/decision';
import { Trigrams } from '../search/trigrams';
import type { Finding } from './conflict';
import { type Stemmer, wordsOf } from './rules/claims';
import { compare, type Position, scopesOverlap } from './rules/compare';

const MAX_CANDIDATES = 200;
/** A statement is a sentence or a few. Reading no further bounds the work that one draft can cause. */
const CHARACTERS_READ = 1000;

type Candidate = Position & { id: string; similarity: number };

/** PostgreSQL's English stemmer, which is also what search uses. */
async function stemmerFor(db: Db, texts: string[]): Promise<Stemmer> {
  const rows = await db.rows<{ word: string; stem: string | null }>(sql`
    select word, (ts_lexize('english_stem', word))[1] as stem from unnest(${[...new Set(texts.flatMap(wordsOf))]}::text[]) word`);
  const stems = new Map(rows.map(({ word, stem }) => [word, stem]));
  return (word) => (stems.has(word) ? (stems.get(word) ?? undefined) : word);
}

const opening = ({ statement, scopeKey }: Position): Position => ({
  statement: statement.slice(0, CHARACTERS_READ).toWellFormed(),
  scopeKey,
});

/** PostgreSQL finds the accepted decisions with like wording, and the rules read those. */
@Injectable()
export class Detector {
  constructor(private readonly trigrams: Trigrams) {}

  async findingsFor(db: Db, proposal: DecisionState): Promise<Finding[]> {
    const { id, libraryId, statement, scopeKey } = proposal;
    const similarity = this.trigrams.similarity(
      sql`left(statement, ${CHARACTERS_READ})`,
      sql`left(${statement}, ${CHARACTERS_READ})`,
    );
    const alike = await db.rows<Candidate>(sql`
      select id, statement, scope_key, round(${similarity}::numeric, 2)::float8 as similarity from decisions
      where library_id = ${libraryId} and status = 'ACCEPTED' and id <> ${id}
        and (lower(scope_key) = lower(${scopeKey})
          or tsvector_to_array(to_tsvector('english', statement)) && tsvector_to_array(to_tsvector('english', ${statement})))
      order by similarity desc, id limit ${MAX_CANDIDATES}`);
    const candidates = alike.filter((candidate) => scopesOverlap(scopeKey, candidate.scopeKey));
    if (candidates.length === 0) return [];

    const stem = await stemmerFor(
      db,
      [proposal, ...candidates].map((position) => opening(position).statement),
    );
    return candidates
      .map((candidate) => ({
        decisionId: id,
        statement,
        otherDecisionId: candidate.id,
        otherStatement: candidate.statement,
        similarity: candidate.similarity,
        reasons: compare(opening(proposal), opening(candidate), stem),
      }))
      .filter(({ reasons }) => reasons.length > 0);
  }
}
