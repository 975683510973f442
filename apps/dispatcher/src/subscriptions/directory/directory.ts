import type { QueryContext } from '@countersign/cqrs';
import { type Db, isAmong, sql } from '@countersign/database';
import { Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { Catalogue } from '../event-types/catalogue';
import type { RegisteredType } from '../event-types/event-type';
import { openSecrets, type Secrets } from '../webhooks/secrets';
import type { WebhookState } from '../webhooks/webhook';
import type { Endpoint } from './endpoint';
import { Roster, Rosters } from './roster';

const IDLE_MS = 600_000;

interface Revisions {
  organizationId: string;
  revision: number;
  catalogueRevision: number;
  awaitsSuperiors: boolean;
}

/**
 * Keeps rosters in memory. Each use reads one row per organization, and loads only what has changed since.
 * That row is also the organization's lock: it orders intake, changes to webhooks, and the turns of ordered endpoints.
 * A transaction must take its rosters before it changes a webhook or type, or memory would hold what may roll back.
 */
@Injectable()
export class Directory {
  private readonly rosters = new Map<string, Roster>();
  private sweptAt = Date.now();

  constructor(private readonly vault: Vault) {}

  async read(db: Db, organizationIds: Iterable<string>): Promise<Rosters> {
    const ids = [...new Set(organizationIds)];
    return this.refresh(
      db,
      ids,
      await db.rows(sql`select * from rosters where organization_id ${isAmong(ids)}`),
    );
  }

  /** Holds the organizations' locks until the transaction ends. */
  async lock(db: Db, organizationIds: Iterable<string>): Promise<Rosters> {
    const ids = [...new Set(organizationIds)].sort();
    const locking = sql`select * from rosters where organization_id ${isAmong(ids)} order by 1 for update`;
    let rows = await db.rows<Revisions>(locking);
    if (rows.length < ids.length) {
      await db.run(sql`insert into rosters select unnest(${ids}::uuid[]) on conflict do nothing`);
      rows = await db.rows(locking);
    }
    return this.refresh(db, ids, rows);
  }

  /** As it last was on this replica. Whoever acts on it must check its revisions under the lock. */
  remembered(organizationId: string): Roster | undefined {
    return this.rosters.get(organizationId);
  }

  async lockOne(db: Db, organizationId: string): Promise<Roster> {
    return (await this.lock(db, [organizationId])).of({ organizationId });
  }

  async of({ db, tenant }: QueryContext): Promise<Roster> {
    return (await this.read(db, [tenant.organizationId])).of(tenant);
  }

  /** For a message that was authorized on this webhook, which therefore exists. */
  async endpointOf(context: QueryContext, webhookId: string): Promise<Endpoint> {
    return (await this.of(context)).endpoint(webhookId) as Endpoint;
  }

  /** Makes every replica load a webhook again, and probe it if its circuit is open. */
  touchEndpoint(db: Db, { organizationId }: Roster, webhookId: string): Promise<void> {
    return db.run(sql`
      with roster as (update rosters set revision = revision + 1 where organization_id = ${organizationId} returning revision)
      update endpoints set revision = roster.revision from roster where webhook_id = ${webhookId}`);
  }

  touchCatalogue(db: Db, { organizationId }: Roster): Promise<void> {
    return db.run(
      sql`update rosters set catalogue_revision = catalogue_revision + 1 where organization_id = ${organizationId}`,
    );
  }

  private async refresh(db: Db, ids: string[], rows: Revisions[]): Promise<Rosters> {
    const now = Date.now();
    const rosters = new Rosters(
      ids.map((id) => this.rosters.get(id) ?? new Roster(id)),
      rows.some(({ awaitsSuperiors }) => awaitsSuperiors),
    );
    for (const roster of rosters.all)
      this.rosters.set(roster.organizationId, Object.assign(roster, { usedAt: now }));
    this.forgetIdle(now);

    for (const row of rows) {
      const roster = rosters.of(row);
      if (row.revision > roster.revision) await this.loadEndpoints(db, roster, row.revision);
      if (row.catalogueRevision > roster.catalogueRevision)
        await this.loadCatalogue(db, roster, row.catalogueRevision);
    }
    return rosters;
  }

  private async loadEndpoints(db: Db, roster: Roster, revision: number): Promise<void> {
    const rows = await db.rows<WebhookState & { revision: number; sealedSecrets: string }>(sql`
      select webhooks.*, revision, sealed_secrets from endpoints join webhooks on id = webhook_id
      where endpoints.organization_id = ${roster.organizationId} and revision > ${roster.revision}`);
    for (const { sealedSecrets, ...webhook } of rows) {
      let opened: Secrets | undefined;
      const endpoint: Endpoint = {
        ...webhook,
        secrets: () => (opened ??= openSecrets(this.vault, sealedSecrets)),
      };
      roster.put(endpoint);
    }
    roster.revision = Math.max(roster.revision, revision);
  }

  private async loadCatalogue(db: Db, roster: Roster, revision: number): Promise<void> {
    const registered = await db.rows<RegisteredType>(
      sql`select * from event_types where organization_id = ${roster.organizationId} and not is_deleted order by id`,
    );
    if (revision <= roster.catalogueRevision) return;
    roster.catalogue = new Catalogue(registered);
    roster.catalogueRevision = revision;
  }

  private forgetIdle(now: number): void {
    if (now - this.sweptAt < IDLE_MS) return;
    this.sweptAt = now;
    for (const [id, { usedAt }] of this.rosters) if (now - usedAt > IDLE_MS) this.rosters.delete(id);
  }
}
