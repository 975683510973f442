import { type Plan, PLANS } from '../caller';
import { command } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, email, id, object, text, time } from '../shapes/types';

const name = text({ min: 1, max: 100 });
export const slug = text({
  min: 1,
  max: 63,
  pattern: { test: /^[a-z0-9]+(-[a-z0-9]+)*$/, meaning: 'lower-case letters and digits, joined by hyphens' },
});

export class Organization {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(slug) slug!: string;
  @Field(choice('Plan', PLANS)) plan!: Plan;
  @Field(time) createdAt!: string;
}

export class Library {
  @Field(id) id!: string;
  @Field(id) organizationId!: string;
  @Field(name) name!: string;
  @Field(slug) slug!: string;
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
  @Optional(choice('Plan', PLANS)) plan?: Plan;
}

export class CreateLibrary extends command('identity.libraries.create', {
  summary: 'Adds a library.',
  permission: 'organization.libraries.create',
  on: 'organization',
  answer: object(Library),
}) {
  @Field(name) name!: string;
  @Field(slug) slug!: string;
}
