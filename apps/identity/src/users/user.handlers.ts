import { LookUpUsers, type User } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/event-store';

export class UserHandlers {
  @Handles(LookUpUsers)
  lookUp({ organizationId, ids }: LookUpUsers, { db }: QueryContext): Promise<User[]> {
    return db.rows(sql`
      select users.id, name, email from users join members on user_id = users.id
      where organization_id = ${organizationId} and user_id = any(${ids}::uuid[])`);
  }
}
