import {
  differences,
  type FoundOrganization,
  type Organization,
  type Plan,
  type UpdateOrganization,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';

export type OrganizationState = Organization & { seatCap: number | null };

export type OrganizationEvent =
  | { type: 'OrganizationFounded'; name: string; slug: string; plan: Plan }
  | { type: 'OrganizationRenamed'; name?: string; slug?: string }
  | { type: 'PlanSet'; plan: Plan }
  | { type: 'SamlProviderSet' | 'SamlProviderRemoved' }
  | { type: 'SeatCapSet'; seatCap: number | null }
  /** The address itself stays out of the log. */
  | { type: 'BillingContactSet' };

export const initialState: OrganizationState = {
  id: '',
  name: '',
  slug: '',
  plan: 'enterprise',
  seatCap: null,
  createdAt: '',
};

export function evolve(
  organization: OrganizationState,
  { type, ...fields }: OrganizationEvent,
  { streamId, occurredAt }: EventMetadata,
): OrganizationState {
  return { ...organization, ...fields, id: streamId, createdAt: organization.createdAt || occurredAt };
}

export function foundOrganization({
  name,
  slug,
  plan = 'enterprise',
}: Pick<FoundOrganization, 'name' | 'slug' | 'plan'>): OrganizationEvent[] {
  return [{ type: 'OrganizationFounded', name, slug, plan }];
}

export function renameOrganization(
  organization: OrganizationState,
  { name, slug }: UpdateOrganization,
): OrganizationEvent[] {
  const edits = differences<{ name: string; slug: string }>(organization, { name, slug });
  return edits ? [{ type: 'OrganizationRenamed', ...edits }] : [];
}

export function setPlan(organization: OrganizationState, plan: Plan): OrganizationEvent[] {
  return organization.plan === plan ? [] : [{ type: 'PlanSet', plan }];
}

/** People write a slug in any case, with or without its `@`. */
export const slugIn = (name: string): string => name.toLowerCase().replace(/^@/, '');
