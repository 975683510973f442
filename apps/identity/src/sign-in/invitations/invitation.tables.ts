import type { InvitedLibraryRole } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const InvitationTable = defineEntity({
  name: 'Invitation',
  tableName: 'invitations',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    roleId: p.uuid().nullable(),
    libraries: p.json<InvitedLibraryRole[]>(),
    accessExpiresAt: instant().nullable(),
    invitedBy: p.uuid(),
    apiKeyId: p.uuid().nullable(),
    createdAt: instant(),
    expiresAt: instant(),
    outcome: p.text().$type<'accepted' | 'revoked'>().nullable(),
  },
  indexes: [{ properties: ['organizationId', 'id'] }],
});

/** The part of an invitation that stays out of the log. A row has its invitation's id. */
export const InviteeTable = defineEntity({
  name: 'Invitee',
  tableName: 'invitees',
  properties: {
    id: p.uuid().primary(),
    email: p.text(),
    tokenHash: p.text().unique(),
    mailedTokenHash: p.text().nullable().unique(),
    mailDueAt: instant().nullable(),
    mailAttempts: p.integer().default(0),
    mailedAt: instant().nullable(),
  },
  indexes: [{ properties: ['mailDueAt'], where: 'mail_due_at is not null' }],
});
