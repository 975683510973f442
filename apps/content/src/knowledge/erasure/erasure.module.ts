import { ErasePrivateRecords } from '@countersign/contracts';
import { Capability, type CommandContext, Handles } from '@countersign/cqrs';
import { deletePrivateRecords } from './erasure.store';

class ErasureHandlers {
  @Handles(ErasePrivateRecords)
  erase({ userIds }: ErasePrivateRecords, { db }: CommandContext): Promise<number> {
    return deletePrivateRecords(db, userIds);
  }
}

@Capability({ handlers: [ErasureHandlers] })
export class ErasureModule {}
