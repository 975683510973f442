import { type Access, can, type Permission } from '@countersign/access';
import { LookUpAccess, LookUpPlans } from '@countersign/contracts';
import { ServiceClient } from '@countersign/messaging';
import { SETTINGS, within } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { Maker } from '../webhooks/webhook';
import type { Roster } from './roster';

const FRESH_FOR_MS = 1000;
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
    return access !== undefined && can({ ...access, keyPermissions }, permission, libraryId);
  }

  /** The libraries in which a maker's role is not the organization's. */
  overridesOf({ userId }: Maker): string[] {
    return Object.keys(this.members[userId]?.libraryRoles ?? {});
  }
}

interface Answer {
  access: MakersAccess;
  askedAt: number;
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
    const { organizationId, makerIds: userIds } = roster;
    if (userIds.length === 0) return new MakersAccess();
    const last = this.answers.get(roster);
    const known =
      last && (last.access.userIds === userIds || userIds.every((userId) => last.access.covers({ userId })));
    if (known && last.askedAt >= since) return last.access;

    const askedAt = Date.now();
    const asking = this.services.ask(LookUpAccess, { organizationId, userIds }).then((members) => {
      const access = new MakersAccess(userIds, members);
      if (askedAt >= (this.answers.get(roster)?.askedAt ?? 0)) this.answers.set(roster, { access, askedAt });
      return access;
    });
    if (!known) return asking;
    return within(PATIENCE_MS, asking).catch(() => Object.assign(last, { askedAt: Date.now() }).access);
  }

  /** Sets each roster's `planRate`. */
  async updatePlanRates(rosters: Roster[]): Promise<void> {
    const due = rosters.filter((roster) => Date.now() - (this.plansAskedAt.get(roster) ?? 0) >= FRESH_FOR_MS);
    if (due.length === 0) return;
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
