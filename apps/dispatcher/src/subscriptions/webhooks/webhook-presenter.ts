import type { Webhook } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { Clock, Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isActive } from '../directory/endpoint';
import type { Roster } from '../directory/roster';
import { type MakersAccess, Standing } from '../directory/standing';
import type { Catalogue } from '../event-types/catalogue';
import { librariesCovered } from './reach';
import { MASK, openSecrets } from './secrets';
import type { WebhookState } from './webhook';

interface Condition extends Pick<Webhook, 'failingSince' | 'pausedUntil'> {
  webhookId: string;
  sealedSecrets: string;
}

function withheldFrom(webhook: WebhookState, catalogue: Catalogue, makers: MakersAccess): string[] {
  const { maker, libraryId } = webhook;
  const covered = librariesCovered(libraryId, makers.overridesOf(maker));
  return catalogue.expand(webhook).filter((name) => {
    const type = catalogue.find(name);
    return type && !covered.every((each) => makers.mayRead(maker, type.permission, each));
  });
}

/** Joins webhooks with their health, and with as much of their secrets as the caller may see. */
@Injectable()
export class WebhookPresenter {
  constructor(
    private readonly vault: Vault,
    private readonly standing: Standing,
    private readonly clock: Clock,
  ) {}

  async one(webhook: WebhookState, roster: Roster, context: QueryContext): Promise<Webhook> {
    return (await this.all([webhook], roster, context))[0] as Webhook;
  }

  async all(webhooks: WebhookState[], roster: Roster, context: QueryContext): Promise<Webhook[]> {
    const rows = await context.db.rows<Condition>(sql`
      select webhook_id, sealed_secrets, failing_since, paused_until from endpoints
      where webhook_id = any(${webhooks.map(({ id }) => id)}::uuid[])`);
    const conditions = new Map(rows.map((row) => [row.webhookId, row]));
    const makers = await this.standing.makersOf(roster);
    const now = this.clock.now().toISOString();

    return webhooks.map((state): Webhook => {
      const { maker, disabledFor, ...webhook } = state;
      const { sealedSecrets, failingSince, pausedUntil } = conditions.get(webhook.id) as Condition;
      const { signing, previous, headers } = openSecrets(this.vault, sealedSecrets);
      // A maker who is new to the roster has just been checked against the whole subscription.
      const isJudged = isActive(state) && makers.covers(maker);
      return {
        ...webhook,
        events: roster.catalogue.expand(webhook),
        allEvents: webhook.events === null,
        withheldEvents: isJudged ? withheldFrom(state, roster.catalogue, makers) : [],
        headers: headers.map(({ name }) => ({ name, value: MASK })),
        signingSecret: context.can('webhooks.manage', webhook.libraryId) ? signing : null,
        previousSecretExpiresAt: previous && previous.until > now ? previous.until : null,
        status: !isActive(state) ? 'disabled' : failingSince ? 'failing' : 'active',
        failingSince,
        pausedUntil: isActive(state) ? pausedUntil : null,
        disabledReason: webhook.isEnabled ? null : (disabledFor ?? 'manual'),
        makerId: maker.userId,
      };
    });
  }
}
