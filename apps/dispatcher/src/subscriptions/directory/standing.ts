import { type Access, can, type Permission } from '@countersign/access';
import { LookUpAccess, LookUpPlans } from '@countersign/contracts';
import { ServiceClient } from '@countersign/messaging';
import { SETTINGS, within } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { Maker } from '../webhooks/webhook';
import type { Roster } from './roster';

const FRESH_FOR_MS = 1000;
/** From this age on an answer is renewed in the background, so that steady traffic never waits for one. */
const RENEW_AFTER_MS = 700;
const PATIENCE_MS = 3000;

/** What the makers of an organization's webhooks may read. */
export class MakersAccess {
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

  /** The libraries in which a maker's role is not the organization's. */
  overridesOf({ userId }: Maker): string[] {
    return Object.keys(this.members[userId]?.libraryRoles ?? {});
  }
}

interface Answer {
  access: MakersAccess;
  askedAt: number;
  isRenewing?: boolean;
}

/** What the identity service knows that deliveries depend on. While it is down, its last word stands. */
@Injectable()
export class Standing {
  private readonly rates = SETTINGS.webhookPlanRates.read();
  private readonly answers = new WeakMap<Roster, Answer>();
  private readonly plansAskedAt = new WeakMap<Roster, number>();

  constructor(private readonly services: ServiceClient) {}

  /** Their access as it was at `since` or later. Throws if identity is down and has never said. */
  async makersOf(roster: Roster, since = Date.now() - FRESH_FOR_MS): Promise<MakersAccess> {
    const { makerIds: userIds } = roster;
    if (userIds.length === 0) return new MakersAccess();
    const last = this.answers.get(roster);
    const known =
      last && (last.access.userIds === userIds || userIds.every((userId) => last.access.covers({ userId })));
    if (!known) return this.askForMakers(roster);
    if (last.askedAt < since) {
      return within(PATIENCE_MS, this.askForMakers(roster)).catch(
        () => Object.assign(last, { askedAt: Date.now() }).access,
      );
    }
    if (!last.isRenewing && Date.now() - last.askedAt >= RENEW_AFTER_MS) {
      last.isRenewing = true;
      this.askForMakers(roster).catch(() => undefined);
    }
    return last.access;
  }

  /** Sets each roster's `planRate`. */
  async updatePlanRates(rosters: Roster[]): Promise<void> {
    const ageOf = (roster: Roster): number => Date.now() - (this.plansAskedAt.get(roster) ?? 0);
    const due = rosters.filter((roster) => ageOf(roster) >= RENEW_AFTER_MS);
    if (due.length === 0) return;
    const isStale = due.some((roster) => ageOf(roster) >= FRESH_FOR_MS);
    if (isStale) return this.askForPlans(due);
    for (const roster of due) this.plansAskedAt.set(roster, Date.now());
    void this.askForPlans(due);
  }

  private async askForMakers(roster: Roster): Promise<MakersAccess> {
    const { organizationId, makerIds: userIds } = roster;
    const askedAt = Date.now();
    const access = new MakersAccess(
      userIds,
      await this.services.ask(LookUpAccess, { organizationId, userIds }),
    );
    if (askedAt >= (this.answers.get(roster)?.askedAt ?? 0)) this.answers.set(roster, { access, askedAt });
    return access;
  }

  private async askForPlans(due: Roster[]): Promise<void> {
    const organizationIds = due.map(({ organizationId }) => organizationId);
    const plans = await within(PATIENCE_MS, this.services.ask(LookUpPlans, { organizationIds })).catch(
      () => undefined,
    );
    for (const roster of due) {
      this.plansAskedAt.set(roster, Date.now());
      if (plans) roster.planRate = this.rates[plans[roster.organizationId] ?? ''];
    }
  }
}
