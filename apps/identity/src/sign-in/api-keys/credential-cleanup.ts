import { EventStore } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { membersRemovedIn } from '../../access/members/member.view';
import { endMemberSignIns } from '../credentials/credential.store';
import { revokeKey } from './api-key';
import { apiKeyIdsOf, apiKeys } from './api-key.view';

/** Revokes a removed member's keys and ends their sign-ins, so that none works if they join again. */
@Injectable()
export class CredentialCleanup {
  constructor(store: EventStore) {
    store.beforeCommit(async (events) => {
      for (const { organizationId, userId } of membersRemovedIn(events)) {
        await events.changeAll(apiKeys, await apiKeyIdsOf(events.db, organizationId, userId), revokeKey);
        await endMemberSignIns(events.db, organizationId, userId);
      }
    });
  }
}
