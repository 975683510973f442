import { effectivePermissions } from '@countersign/access';
import { Authenticate, type Caller, CreateApiKey, invalid, type IssuedApiKey } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { issueApiKey } from './api-key';
import { Callers } from './callers';

@Injectable()
export class CredentialHandlers {
  constructor(private readonly callers: Callers) {}

  @Handles(Authenticate)
  authenticate(query: Authenticate, { db }: QueryContext): Promise<Caller> {
    return this.callers.authenticate(db, query.credential, query);
  }

  @Handles(CreateApiKey)
  createApiKey(
    { name, permissions, expiresAt }: CreateApiKey,
    context: CommandContext,
  ): Promise<IssuedApiKey> {
    const { events, caller } = context;
    if (expiresAt && expiresAt <= events.now) throw invalid('expiresAt', 'must be in the future');
    for (const permission of effectivePermissions(permissions ?? [])) context.require(permission);
    return issueApiKey(events, caller.organizationId, {
      userId: caller.userId,
      name,
      permissions: permissions ?? caller.access.keyPermissions,
      expiresAt: expiresAt ?? null,
    });
  }
}
