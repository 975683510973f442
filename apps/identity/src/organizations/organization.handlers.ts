import {
  CreateLibrary,
  type FoundedOrganization,
  FoundOrganization,
  type Library,
  type Organization,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import type { EventSession } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { issueApiKey } from '../credentials/api-key';
import { admit } from '../members/member';
import { seedSystemRoles } from '../roles/role';
import { createUser, findUserByEmail } from '../users/user';
import { libraries } from './library';
import { organizations } from './organization';

function createLibrary(
  events: EventSession,
  organizationId: string,
  name: string,
  slug: string,
): Promise<Library> {
  const id = uuid();
  return events.start(libraries, { id, organizationId, libraryId: id }, [
    { type: 'LibraryCreated', name, slug },
  ]);
}

function createOrganization(
  events: EventSession,
  { name, slug, plan = 'enterprise' }: FoundOrganization,
): Promise<Organization> {
  const id = uuid();
  return events.start(organizations, { id, organizationId: id, libraryId: null }, [
    { type: 'OrganizationFounded', name, slug, plan },
  ]);
}

export class OrganizationHandlers {
  @Handles(FoundOrganization)
  async found(command: FoundOrganization, { events, db }: CommandContext): Promise<FoundedOrganization> {
    const organization = await createOrganization(events, command);
    const library = await createLibrary(events, organization.id, 'Main', 'main');
    const roleIds = await seedSystemRoles(events, organization.id);
    const owner =
      (await findUserByEmail(db, command.ownerEmail)) ??
      (await createUser(db, { email: command.ownerEmail, name: command.ownerName, passwordHash: null }));
    await admit(events, organization.id, owner.id, roleIds.owner);
    const { key } = await issueApiKey(events, organization.id, {
      userId: owner.id,
      name: 'First key',
      permissions: null,
      expiresAt: null,
    });
    return { organization, library, userId: owner.id, apiKey: key };
  }

  @Handles(CreateLibrary)
  createLibrary({ name, slug }: CreateLibrary, { events, caller }: CommandContext): Promise<Library> {
    return createLibrary(events, caller.organizationId, name, slug);
  }
}
