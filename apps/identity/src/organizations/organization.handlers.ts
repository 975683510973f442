import {
  differences,
  type FoundedOrganization,
  FoundOrganization,
  GetOrganization,
  ListOrganizations,
  LookUpPlans,
  notFound,
  type Organization,
  type OrganizationName,
  type Plan,
  SetPlan,
  UpdateOrganization,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { v7 as uuid } from 'uuid';
import { issueApiKey } from '../sign-in/credentials/api-key';
import { loadDirectory } from '../access/directory/load-directory';
import { createLibrary } from './libraries/library';
import { admit } from '../access/members/membership';
import { seedSystemRoles } from '../access/roles/role.view';
import { createAccount } from '../people/user';
import { organizations } from './organization';

export class OrganizationHandlers {
  @Handles(FoundOrganization)
  async found(command: FoundOrganization, { events, db }: CommandContext): Promise<FoundedOrganization> {
    const { name, slug, plan = 'enterprise', ownerName, ownerEmail } = command;
    const id = uuid();
    const organization = await events.start(organizations, { id, organizationId: id, libraryId: null }, [
      { type: 'OrganizationFounded', name, slug, plan },
    ]);
    const library = await createLibrary(events, id, 'Main', 'main');
    const roleId = await seedSystemRoles(events, id);
    // Always a new account: one that already has this address may have been made by anybody.
    const owner = await createAccount(db, {
      email: ownerEmail,
      name: ownerName,
      passwordHash: null,
      isVerified: true,
    });
    await admit(events, id, owner.id, { role: { roleId, expiresAt: null }, libraries: {} });
    const { key } = await issueApiKey(events, id, {
      userId: owner.id,
      name: 'First key',
      permissions: null,
      expiresAt: null,
    });
    return { organization, library, userId: owner.id, apiKey: key };
  }

  @Handles(SetPlan)
  async setPlan({ organizationId, plan }: SetPlan, { events, db }: CommandContext): Promise<Organization> {
    await db.lock(organizationId);
    return events.change(organizations, organizationId, (state) =>
      state.plan === plan ? [] : [{ type: 'PlanSet', plan }],
    );
  }

  @Handles(LookUpPlans)
  async lookUpPlans({ organizationIds }: LookUpPlans, { db }: QueryContext): Promise<Record<string, Plan>> {
    const rows = await db.rows<{ id: string; plan: Plan }>(
      sql`select id, plan from organizations where id = any(${organizationIds}::uuid[])`,
    );
    return Object.fromEntries(rows.map(({ id, plan }) => [id, plan]));
  }

  @Handles(GetOrganization)
  async get({ id, slug }: GetOrganization, { db, caller }: QueryContext): Promise<Organization> {
    const { organization } = await loadDirectory(db, caller.organizationId, []);
    if (id && id !== organization.id) throw notFound('organization', id);
    if (slug && slug.toLowerCase().replace(/^@/, '') !== organization.slug)
      throw notFound('organization', slug);
    return organization;
  }

  @Handles(ListOrganizations)
  list(_query: ListOrganizations, { db, caller }: QueryContext): Promise<OrganizationName[]> {
    return db.rows(sql`select id, name, slug from organizations where id = ${caller.organizationId}`);
  }

  @Handles(UpdateOrganization)
  update({ name, slug }: UpdateOrganization, { events, caller }: CommandContext): Promise<Organization> {
    return events.change(organizations, caller.organizationId, (state) => {
      const edits = differences<{ name: string; slug: string }>(state, { name, slug });
      return edits ? [{ type: 'OrganizationRenamed', ...edits }] : [];
    });
  }
}
