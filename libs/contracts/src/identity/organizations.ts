import { type Caller, type Plan, PLANS } from '../caller';
import { command, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, email, flag, id, integer, json, list, nullable, object, text, time } from '../shapes/types';
import { Library, slug } from './libraries';
import { User } from './users';

const name = text({ min: 1, max: 100 });
const plan = choice('Plan', PLANS);

export class OrganizationName {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(slug) slug!: string;
}

export class Organization extends OrganizationName {
  @Field(plan) plan!: Plan;
  @Field(time) createdAt!: string;
}

export class FoundedOrganization {
  @Field(object(Organization)) organization!: Organization;
  @Field(object(Library)) library!: Library;
  @Field(id) userId!: string;
  @Field(text()) apiKey!: string;
}

export class FoundOrganization extends command('identity.organizations.found', {
  summary: 'Makes an organization with its roles, a first library, an Owner and an API key for the Owner.',
  permission: 'operator',
  answer: object(FoundedOrganization),
}) {
  @Field(name) name!: string;
  @Field(slug) slug!: string;
  @Field(email) ownerEmail!: string;
  @Field(name) ownerName!: string;
  @Optional(plan) plan?: Plan;
}

export class SetPlan extends command('identity.organizations.set-plan', {
  summary: 'Moves an organization to another plan.',
  permission: 'operator',
  answer: object(Organization),
}) {
  @Field(id) organizationId!: string;
  @Field(plan) plan!: Plan;
}

export class LookUpPlans extends query('identity.organizations.look-up-plans', {
  summary: 'Gives the plans of organizations, by id. Unknown ids are left out.',
  permission: 'service',
  answer: json<Record<string, Plan>>(),
}) {
  @Field(list(id, { max: 100_000 })) organizationIds!: string[];
}

export class GetOrganization extends query('identity.organizations.get', {
  summary: 'Reads the caller’s organization. An id or slug of any other is not found.',
  permission: 'organization.read',
  on: 'organization',
  answer: object(Organization),
}) {
  @Optional(id) id?: string;
  @Optional(text({ max: 100 })) slug?: string;
}

export class ListOrganizations extends query('identity.organizations.list', {
  summary: 'Lists the organizations that the credential opens.',
  permission: 'any-member',
  on: 'organization',
  answer: list(object(OrganizationName)),
}) {}

export class UpdateOrganization extends command('identity.organizations.update', {
  summary: 'Renames the organization.',
  permission: 'organization.settings.update',
  on: 'organization',
  answer: object(Organization),
}) {
  @Optional(name) name?: string;
  @Optional(slug) slug?: string;
}

export class Me {
  @Field(object(User)) user!: User;
  @Field(list(object(OrganizationName))) organizations!: OrganizationName[];
  @Field(list(object(Library))) projects!: Library[];
}

export class GetMe extends query('identity.users.me', {
  summary: 'Names the caller, their organization, and the libraries in which they can do anything.',
  permission: 'any-member',
  on: 'organization',
  answer: object(Me),
}) {}

export class Billing {
  @Field(plan) plan!: Plan;
  @Field(nullable(email)) contactEmail!: string | null;
  @Field(nullable(integer())) seatCap!: number | null;
  @Field(integer()) seatsUsed!: number;
  @Field(integer(), { description: 'Guests who only read, and take no seat.' }) freeGuests!: number;
}

export class GetBilling extends query('identity.billing.get', {
  summary: 'Reads the plan, the seats and the billing contact.',
  permission: 'org:billing:read',
  on: 'organization',
  answer: object(Billing),
}) {}

export class UpdateBilling extends command('identity.billing.update', {
  summary: 'Sets the billing contact and the seat cap; null clears either.',
  permission: 'org:billing:manage',
  on: 'organization',
  answer: object(Billing),
}) {
  @Optional(nullable(email)) contactEmail?: string | null;
  @Optional(nullable(integer({ min: 1 }))) seatCap?: number | null;
}

export class RefreshCaller extends query('identity.callers.refresh', {
  summary: 'Works an earlier caller out again. It is refused as a new request of theirs would be.',
  permission: 'service',
  answer: json<Caller>(),
}) {
  @Field(json<Caller>()) caller!: Caller;
}

export class LibraryExists extends query('identity.libraries.exists', {
  summary: 'Says whether a library exists and has not been deleted.',
  permission: 'service',
  answer: flag,
}) {
  @Field(id) id!: string;
}
