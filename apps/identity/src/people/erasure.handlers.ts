import { DismissMember, ErasePerson, invalid, notFound } from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { loadDirectory } from '../access/directory/load-directory';
import { assertOwned } from '../access/directory/safeguards';

async function forgetAddress(db: Db, email: string): Promise<void> {
  await db.run(sql`delete from invitees where lower(email) = lower(${email})`);
  await db.run(sql`delete from billing_contacts where lower(email) = lower(${email})`);
}

@Injectable()
export class ErasureHandlers {
  constructor(private readonly services: ServiceClient) {}

  @Handles(ErasePerson)
  async erase({ userId, email }: ErasePerson, { events, db, requestId }: CommandContext): Promise<string[]> {
    if (!userId === !email) throw invalid('userId', 'or email must be given, and not both');
    const accounts = await db.rows<{ id: string; email: string }>(sql`
      select id, email from users where ${userId ? sql`id = ${userId}` : sql`lower(email) = lower(${email})`}`);
    if (userId && accounts.length === 0) throw notFound('user', userId);
    const ids = accounts.map(({ id }) => id);

    const memberships = await db.rows<{ organizationId: string; userId: string }>(
      sql`select organization_id, user_id from members where user_id = any(${ids}::uuid[]) and is_present`,
    );
    for (const { organizationId } of memberships) {
      const directory = await loadDirectory(db, organizationId);
      const others = Object.entries(directory.members).filter(([id]) => !ids.includes(id));
      assertOwned({ ...directory, members: Object.fromEntries(others) }, events.now);
    }
    // A change belongs to one organization, so each removal is a command of its own. After a failure, erase again.
    for (const membership of memberships) await this.services.ask(DismissMember, membership, { requestId });

    await forgetAddress(db, email ?? (accounts[0]?.email as string));
    await db.run(sql`
      update users set name = 'Erased person', email = id || '@erased.invalid', password_hash = null, is_verified = false
      where id = any(${ids}::uuid[])`);
    return ids;
  }
}
