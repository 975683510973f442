import type { QueryContext } from '@countersign/cqrs';
import { anyId, type Db, insertMany, type RowOf, type Tables } from '@countersign/database';
import { Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'kysely';
import { Catalogue } from '../event-types/catalogue';
import { EventTypeTable } from '../event-types/event-type';
import { openSecrets, type Secrets } from '../webhooks/secrets';
import { WebhookTable } from '../webhooks/webhook.view';
import type { Endpoint } from './endpoint';
import { EndpointTable, OrganizationRevisionTable } from './endpoint.tables';
import { OrganizationSubscriptions, SubscriptionsByOrganization } from './organization-subscriptions';

const IDLE_MS = 600_000;

type Revisions = RowOf<typeof OrganizationRevisionTable>;

/**
 * Keeps each organization's webhooks and event types in memory. Each use reads one row per organization, and loads only
 * what has changed since. That row is also the organization's lock: it orders intake, changes to webhooks, and the turns
 * of ordered endpoints. A transaction must lock before it changes a webhook or type, or memory would hold what may roll back.
 */
@Injectable()
export class SubscriptionCache {
  private readonly cached = new Map<string, OrganizationSubscriptions>();
  private sweptAt = Date.now();

  constructor(private readonly vault: Vault) {}

  async read(db: Db, organizationIds: Iterable<string>): Promise<SubscriptionsByOrganization> {
    const ids = [...new Set(organizationIds)];
    return this.refresh(db, ids, await revisionsOf(db, ids).execute());
  }

  /** Holds the organizations' locks until the transaction ends. With `skipLocked`, those that another holds are left out. */
  async lock(
    db: Db,
    organizationIds: Iterable<string>,
    { skipLocked = false } = {},
  ): Promise<SubscriptionsByOrganization> {
    const ids = [...new Set(organizationIds)].sort();
    const waiting = revisionsOf(db, ids).orderBy('organizationId').forUpdate();
    const locking = skipLocked ? waiting.skipLocked() : waiting;
    let rows = await locking.execute();
    if (rows.length < ids.length) {
      await addMissing(db, ids);
      rows = await locking.execute();
    }
    return this.refresh(
      db,
      rows.map(({ organizationId }) => organizationId),
      rows,
    );
  }

  async lockOne(db: Db, organizationId: string): Promise<OrganizationSubscriptions> {
    return (await this.lock(db, [organizationId])).of({ organizationId });
  }

  async of({ db, tenant }: QueryContext): Promise<OrganizationSubscriptions> {
    return (await this.read(db, [tenant.organizationId])).of(tenant);
  }

  /** For a message that was authorized on this webhook, which therefore exists. */
  async endpointOf(context: QueryContext, webhookId: string): Promise<Endpoint> {
    return (await this.of(context)).endpoint(webhookId) as Endpoint;
  }

  /** Makes every replica load a webhook again, and try it at once if it is paused. */
  async touchEndpoint(
    db: Db,
    { organizationId }: OrganizationSubscriptions,
    webhookId: string,
  ): Promise<void> {
    const { revision } = await db
      .updateTable(OrganizationRevisionTable)
      .set((eb) => ({ revision: eb('revision', '+', 1) }))
      .where('organizationId', '=', organizationId)
      .returning('revision')
      .executeTakeFirstOrThrow();
    await db
      .updateTable(EndpointTable)
      .set({ revision, throttledUntil: null })
      .where('webhookId', '=', webhookId)
      .execute();
  }

  async touchCatalogue(db: Db, { organizationId }: OrganizationSubscriptions): Promise<void> {
    await db
      .updateTable(OrganizationRevisionTable)
      .set((eb) => ({ catalogueRevision: eb('catalogueRevision', '+', 1) }))
      .where('organizationId', '=', organizationId)
      .execute();
  }

  private async refresh(db: Db, ids: string[], rows: Revisions[]): Promise<SubscriptionsByOrganization> {
    const now = Date.now();
    const organizations = new SubscriptionsByOrganization(
      ids.map((id) => this.cached.get(id) ?? new OrganizationSubscriptions(id)),
      rows.some(({ awaitsSuperiors }) => awaitsSuperiors),
    );
    for (const subscriptions of organizations.all)
      this.cached.set(subscriptions.organizationId, Object.assign(subscriptions, { usedAt: now }));
    this.forgetIdle(now);

    for (const row of rows) {
      const subscriptions = organizations.of(row);
      if (row.revision > subscriptions.revision) await this.loadEndpoints(db, subscriptions, row.revision);
      if (row.catalogueRevision > subscriptions.catalogueRevision)
        await this.loadCatalogue(db, subscriptions, row.catalogueRevision);
    }
    return organizations;
  }

  private async loadEndpoints(
    db: Db,
    subscriptions: OrganizationSubscriptions,
    revision: number,
  ): Promise<void> {
    const rows = await db
      .selectFrom(EndpointTable, WebhookTable)
      .innerJoin('webhooks', 'id', 'webhookId')
      .selectAll('webhooks')
      .select(['revision', 'sealedSecrets'])
      .where('endpoints.organizationId', '=', subscriptions.organizationId)
      .where('revision', '>', subscriptions.revision)
      .execute();
    for (const { sealedSecrets, ...webhook } of rows) {
      let opened: Secrets | undefined;
      subscriptions.put({ ...webhook, secrets: () => (opened ??= openSecrets(this.vault, sealedSecrets)) });
    }
    subscriptions.revision = Math.max(subscriptions.revision, revision);
  }

  private async loadCatalogue(
    db: Db,
    subscriptions: OrganizationSubscriptions,
    revision: number,
  ): Promise<void> {
    const registered = await db
      .selectFrom(EventTypeTable)
      .selectAll()
      .where('organizationId', '=', subscriptions.organizationId)
      .where((eb) => eb.not('isDeleted'))
      .orderBy('id')
      .execute();
    if (revision <= subscriptions.catalogueRevision) return;
    subscriptions.catalogue = new Catalogue(registered);
    subscriptions.catalogueRevision = revision;
  }

  private forgetIdle(now: number): void {
    if (now - this.sweptAt < IDLE_MS) return;
    this.sweptAt = now;
    for (const [id, { usedAt }] of this.cached) if (now - usedAt > IDLE_MS) this.cached.delete(id);
  }
}

function revisionsOf(
  db: Db,
  ids: string[],
): SelectQueryBuilder<Tables<typeof OrganizationRevisionTable>, 'rosters', Revisions> {
  return db.selectFrom(OrganizationRevisionTable).selectAll().where('organizationId', '=', anyId(ids));
}

/** An organization gets its row when it is first locked. */
async function addMissing(db: Db, ids: string[]): Promise<void> {
  const known = new Set((await revisionsOf(db, ids).execute()).map(({ organizationId }) => organizationId));
  const missing = ids.filter((id) => !known.has(id)).map((organizationId) => ({ organizationId }));
  if (missing.length > 0)
    await insertMany(db, OrganizationRevisionTable, missing, { organizationId: 'uuid' })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
}
