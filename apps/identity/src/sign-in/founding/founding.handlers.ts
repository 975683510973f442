import { type FoundedOrganization, FoundOrganization } from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { v7 as uuid } from 'uuid';
import { addMember } from '../../access/members/membership';
import { seedSystemRoles } from '../../access/roles/role.view';
import { createLibrary } from '../../organizations/libraries/library.view';
import { foundOrganization } from '../../organizations/organization';
import { organizations } from '../../organizations/organization.view';
import { createAccount } from '../../people/account.store';
import { issueApiKey } from '../api-keys/api-key.view';

export class FoundingHandlers {
  /** Makes the organization with its first library, its system roles, its Owner and the key with which they get in. */
  @Handles(FoundOrganization)
  async found(command: FoundOrganization, { events, db }: CommandContext): Promise<FoundedOrganization> {
    const { ownerName, ownerEmail } = command;
    const id = uuid();
    const organization = await events.start(
      organizations,
      { id, organizationId: id, libraryId: null },
      foundOrganization(command),
    );
    const library = await createLibrary(events, id, 'Main', 'main');
    const roleId = await seedSystemRoles(events, id);
    // Always a new account: one that already has this address may have been made by anybody.
    const owner = await createAccount(db, {
      email: ownerEmail,
      name: ownerName,
      passwordHash: null,
      isVerified: true,
    });
    await addMember(events, id, owner.id, { role: { roleId, expiresAt: null }, libraries: {} });
    const { key } = await issueApiKey(events, id, {
      userId: owner.id,
      name: 'First key',
      permissions: null,
      view: 'working',
      expiresAt: null,
    });
    return { organization, library, userId: owner.id, apiKey: key };
  }
}
