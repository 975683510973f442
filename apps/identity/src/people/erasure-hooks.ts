import type { CommandContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';

/** How the capabilities that know of a person take part in erasing them. */
@Injectable()
export class ErasureHooks {
  /** These run first, before any row is locked, and may refuse. */
  readonly releaseAccounts: ((context: CommandContext, userIds: string[]) => Promise<void>)[] = [];
  /** One for each table that holds addresses. */
  readonly forgetAddress: ((db: Db, email: string) => Promise<void>)[] = [];
}
