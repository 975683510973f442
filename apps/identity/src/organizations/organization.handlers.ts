import {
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
import { renameOrganization, setPlan, slugIn } from './organization';
import { organizations, readOrganization, readOrganizationName, readPlans } from './organization.view';

export class OrganizationHandlers {
  @Handles(SetPlan)
  async setPlan({ organizationId, plan }: SetPlan, { events, db }: CommandContext): Promise<Organization> {
    await db.lock(organizationId);
    return events.change(organizations, organizationId, (organization) => setPlan(organization, plan));
  }

  @Handles(LookUpPlans)
  lookUpPlans({ organizationIds }: LookUpPlans, { db }: QueryContext): Promise<Record<string, Plan>> {
    return readPlans(db, organizationIds);
  }

  @Handles(GetOrganization)
  async get({ id, slug }: GetOrganization, { db, caller }: QueryContext): Promise<Organization> {
    const organization = await readOrganization(db, caller.organizationId);
    if (id && id !== organization.id) throw notFound('organization', id);
    if (slug && slugIn(slug) !== organization.slug) throw notFound('organization', slug);
    return organization;
  }

  @Handles(ListOrganizations)
  async list(_query: ListOrganizations, { db, caller }: QueryContext): Promise<OrganizationName[]> {
    return [await readOrganizationName(db, caller.organizationId)];
  }

  @Handles(UpdateOrganization)
  update(command: UpdateOrganization, { events, caller }: CommandContext): Promise<Organization> {
    return events.change(organizations, caller.organizationId, (organization) =>
      renameOrganization(organization, command),
    );
  }
}
