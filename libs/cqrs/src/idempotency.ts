import { type Envelope, idempotencyKeyReused, type MessageSpec } from '@countersign/contracts';
import { Db, sql } from '@countersign/database';
import { BackgroundWork, Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';

const KEPT_FOR = sql`interval '24 hours'`;
const PURGE_EVERY_MS = 600_000;

/** Runs a command once per `Idempotency-Key` and credential. Answers are sealed, since some hold a new secret. */
@Injectable()
export class Idempotency extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly vault: Vault,
  ) {
    super('purging idempotency keys');
  }

  protected async step(): Promise<number> {
    await this.db.run(sql`delete from idempotency_keys where created_at < now() - ${KEPT_FOR}`);
    return PURGE_EVERY_MS;
  }

  /** The key commits with the command, so a refused command does not use it up, and a twin waits for the outcome. */
  async once(
    transaction: Db,
    spec: MessageSpec,
    envelope: Envelope,
    run: () => Promise<unknown>,
  ): Promise<unknown> {
    const { idempotencyKey, caller, input } = envelope;
    if (idempotencyKey === undefined) return run();
    const fingerprint = this.vault.digest(
      JSON.stringify([spec.name, caller?.libraryId, input], withSortedKeys),
    );
    // Strangers share no key: only the same input, token included, gets the same answer.
    const owner = caller ? [caller.organizationId, caller.credentialId] : fingerprint;
    const id = this.vault.digest(JSON.stringify([owner, idempotencyKey]));

    const earlier = await transaction.row<{ fingerprint: string; sealedAnswer: string | null }>(sql`
      insert into idempotency_keys (id, fingerprint) values (${id}, ${fingerprint})
      on conflict (id) do update set id = excluded.id returning fingerprint, sealed_answer`);
    if (earlier?.fingerprint !== fingerprint) {
      throw idempotencyKeyReused('This Idempotency-Key was used for a different request; choose a new one.');
    }
    if (earlier.sealedAnswer) return JSON.parse(this.vault.open(earlier.sealedAnswer));

    const answer = await run();
    const sealed = this.vault.seal(JSON.stringify(answer ?? null));
    await transaction.run(sql`update idempotency_keys set sealed_answer = ${sealed} where id = ${id}`);
    return answer;
  }
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
