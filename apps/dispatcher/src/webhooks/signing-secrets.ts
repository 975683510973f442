import { type Db, sql } from '@countersign/event-store';
import { Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';

/** Webhooks' secrets: sealed, and outside the log. */
@Injectable()
export class SigningSecrets {
  constructor(private readonly vault: Vault) {}

  async set(db: Db, webhookId: string, secret: string | null): Promise<void> {
    await db.run(sql`delete from signing_secrets where webhook_id = ${webhookId}`);
    if (secret)
      await db.run(sql`insert into signing_secrets values (${webhookId}, ${this.vault.seal(secret)})`);
  }

  async of(db: Db, webhookIds: string[]): Promise<Map<string, string>> {
    const rows = await db.rows<{ webhookId: string; sealed: string }>(
      sql`select * from signing_secrets where webhook_id = any(${webhookIds}::uuid[])`,
    );
    return new Map(rows.map(({ webhookId, sealed }) => [webhookId, this.vault.open(sealed)]));
  }
}
