import { type Access, allowedViewIn, can, NO_ACCESS, type Permission, type View } from '@countersign/access';
import { LookUpAccess, LookUpPlans } from '@countersign/contracts';
import { ServiceClient } from '@countersign/messaging';
import { SETTINGS, within } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { type Event, isVisibleIn } from '../../events/event';
import type { Maker } from '../webhooks/webhook';
import type { OrganizationSubscriptions } from './organization-subscriptions';

const FRESH_FOR_MS = 1000;
/** From this age on an answer is renewed in the background, so that steady traffic never waits for one. */
const RENEW_AFTER_MS = 700;
const PATIENCE_MS = 3000;

type Guarded = Pick<Event, 'permission' | 'libraryId' | 'view'>;

/** What the makers of an organization's webhooks may read. */
export class OwnerAccess {
  constructor(
    readonly userIds: string[] = [],
    private readonly members: Record<string, Access> = {},
  ) {}

  covers({ userId }: Pick<Maker, 'userId'>): boolean {
    return this.userIds.includes(userId);
  }

  mayRead({ userId, keyPermissions }: Maker, permission: Permission, libraryId: string | null): boolean {
    const access = this.members[userId];
    return (
      access !== undefined &&
      can(keyPermissions ? { ...access, keyPermissions } : access, permission, libraryId)
    );
  }

  /** Whether a delivery that exists may be sent again. */
  maySee(maker: Maker, event: Guarded): boolean {
    const { permission, libraryId } = event;
    return this.mayRead(maker, permission, libraryId) && isVisibleIn(this.viewOf(maker, libraryId), event);
  }

  /** Of an event that has a form for each view, a webhook gets only that of its maker's. */
  receives(maker: Maker, { permission, libraryId, view }: Guarded): boolean {
    return this.mayRead(maker, permission, libraryId) && (!view || view === this.viewOf(maker, libraryId));
  }

  private viewOf({ userId, keyView }: Maker, libraryId: string | null): View {
    return allowedViewIn({ ...(this.members[userId] ?? NO_ACCESS), keyView }, libraryId);
  }

  /** The libraries in which a maker's role is not the organization's. */
  overridesOf({ userId }: Maker): string[] {
    return Object.keys(this.members[userId]?.libraryRoles ?? {});
  }
}

interface Answer {
  access: OwnerAccess;
  askedAt: number;
  isRenewing?: boolean;
}

/** What the identity service knows that deliveries depend on. While it is down, its last word stands. */
@Injectable()
export class OwnerAccessCache {
  private readonly rates = SETTINGS.webhookPlanRates.read();
  private readonly answers = new WeakMap<OrganizationSubscriptions, Answer>();
  private readonly plansAskedAt = new WeakMap<OrganizationSubscriptions, number>();

  constructor(private readonly services: ServiceClient) {}

  /** Their access as it was at `since` or later. Throws if identity is down and has never said. */
  async accessOf(
    subscriptions: OrganizationSubscriptions,
    since = Date.now() - FRESH_FOR_MS,
  ): Promise<OwnerAccess> {
    const { makerIds: userIds } = subscriptions;
    if (userIds.length === 0) return new OwnerAccess();
    const last = this.answers.get(subscriptions);
    const known =
      last && (last.access.userIds === userIds || userIds.every((userId) => last.access.covers({ userId })));
    if (!known) return this.askForAccess(subscriptions);
    if (last.askedAt < since) {
      return within(PATIENCE_MS, this.askForAccess(subscriptions)).catch(
        () => Object.assign(last, { askedAt: Date.now() }).access,
      );
    }
    if (!last.isRenewing && Date.now() - last.askedAt >= RENEW_AFTER_MS) {
      last.isRenewing = true;
      this.askForAccess(subscriptions).catch(() => undefined);
    }
    return last.access;
  }

  /** Sets each subscriptions's `planRate`. */
  async updatePlanRates(organizations: OrganizationSubscriptions[]): Promise<void> {
    const ageOf = (subscriptions: OrganizationSubscriptions): number =>
      Date.now() - (this.plansAskedAt.get(subscriptions) ?? 0);
    const due = organizations.filter((subscriptions) => ageOf(subscriptions) >= RENEW_AFTER_MS);
    if (due.length === 0) return;
    const isStale = due.some((subscriptions) => ageOf(subscriptions) >= FRESH_FOR_MS);
    if (isStale) return this.askForPlans(due);
    for (const subscriptions of due) this.plansAskedAt.set(subscriptions, Date.now());
    void this.askForPlans(due);
  }

  private async askForAccess(subscriptions: OrganizationSubscriptions): Promise<OwnerAccess> {
    const { organizationId, makerIds: userIds } = subscriptions;
    const askedAt = Date.now();
    const access = new OwnerAccess(
      userIds,
      await this.services.ask(LookUpAccess, { organizationId, userIds }),
    );
    if (askedAt >= (this.answers.get(subscriptions)?.askedAt ?? 0))
      this.answers.set(subscriptions, { access, askedAt });
    return access;
  }

  private async askForPlans(due: OrganizationSubscriptions[]): Promise<void> {
    const organizationIds = due.map(({ organizationId }) => organizationId);
    const plans = await within(PATIENCE_MS, this.services.ask(LookUpPlans, { organizationIds })).catch(
      () => undefined,
    );
    for (const subscriptions of due) {
      this.plansAskedAt.set(subscriptions, Date.now());
      if (plans) subscriptions.planRate = this.rates[plans[subscriptions.organizationId] ?? ''];
    }
  }
}
