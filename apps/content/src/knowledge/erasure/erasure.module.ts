import { ErasePrivateRecords } from '@countersign/contracts';
import { Capability, type CommandContext, Handles } from '@countersign/cqrs';
import { sql } from '@countersign/database';

class ErasureHandlers {
  @Handles(ErasePrivateRecords)
  async erase({ userIds }: ErasePrivateRecords, { db }: CommandContext): Promise<number> {
    const erased = await db.rows(sql`
      with thread as (delete from chat_threads where user_id = any(${userIds}::uuid[]) returning id),
        notification as (delete from notifications where user_id = any(${userIds}::uuid[]) returning id)
      table thread union all table notification`);
    return erased.length;
  }
}

@Capability({ handlers: [ErasureHandlers] })
export class ErasureModule {}
