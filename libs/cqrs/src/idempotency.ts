import { type Envelope, idempotencyKeyReused, type MessageSpec } from '@countersign/contracts';
import { Db, sql } from '@countersign/database';
import { IdempotencyKeyTable } from '@countersign/event-store';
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
    await this.db
      .deleteFrom(IdempotencyKeyTable)
      .where('createdAt', '<', sql<string>`now() - ${KEPT_FOR}`)
      .execute();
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
    // An answer depends on the view. The default adds nothing, so that keys outlive an upgrade.
    const view = caller?.access.requestedView === 'released' ? ['released'] : [];
    const fingerprint = this.vault.digest(
      JSON.stringify([spec.name, caller?.libraryId, input, ...view], withSortedKeys),
    );
    // Strangers share no key: only the same input, token included, gets the same answer.
    const owner = caller ? [caller.organizationId, caller.credentialId] : fingerprint;
    const id = this.vault.digest(JSON.stringify([owner, idempotencyKey]));

    const earlier = await transaction
      .insertInto(IdempotencyKeyTable)
      .values({ id, fingerprint })
      .onConflict((conflict) => conflict.column('id').doUpdateSet({ id }))
      .returning(['fingerprint', 'sealedAnswer'])
      .executeTakeFirstOrThrow();
    if (earlier.fingerprint !== fingerprint) {
      throw idempotencyKeyReused('This Idempotency-Key was used for a different request; choose a new one.');
    }
    if (earlier.sealedAnswer) return JSON.parse(this.vault.open(earlier.sealedAnswer));

    const answer = await run();
    const sealedAnswer = this.vault.seal(JSON.stringify(answer ?? null));
    await transaction.updateTable(IdempotencyKeyTable).set({ sealedAnswer }).where('id', '=', id).execute();
    return answer;
  }
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
