import type { SignInMethod } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { CredentialKind } from './credential';

/** API keys, sign-ins and links. A key's row has the id of its stream. */
export const CredentialTable = defineEntity({
  name: 'Credential',
  tableName: 'credentials',
  properties: {
    id: p.uuid().primary(),
    kind: p.text().$type<CredentialKind>(),
    hash: p.text().unique(),
    userId: p.uuid().index(),
    organizationId: p.uuid(),
    method: p.text().$type<SignInMethod>().nullable(),
    deviceName: p.text().nullable(),
    viaSaml: p.boolean(),
    createdAt: instant().defaultRaw('now()'),
    expiresAt: instant().nullable(),
    lastUsedAt: instant().nullable(),
  },
});
