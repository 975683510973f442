import { randomUUID } from 'node:crypto';
import { FoundOrganization, type Plan } from '@countersign/contracts';
import { ApiClient, type Json } from './api-client';
import { sharedStack, type Stack } from './stack';

export const PASSWORD = 'correct horse battery staple';

export interface Person {
  id: string;
  email: string;
  /** Signed in, and naming the tenant's first library. */
  api: ApiClient;
}

/** A new organization with its first library and Owner. */
export class Tenant {
  private constructor(
    readonly id: string,
    readonly slug: string,
    readonly libraryId: string,
    readonly owner: Person,
  ) {}

  static async create(stack: Stack = sharedStack(), plan?: Plan): Promise<Tenant> {
    const slug = `test-${randomUUID()}`;
    const email = `owner@${slug}.example`;
    const founding = { name: 'Test', slug, ownerName: 'Owner', ownerEmail: email, plan };
    const { organization, library, userId, apiKey } = await stack.asOperator(FoundOrganization, founding);
    const api = new ApiClient(stack.local.url, { 'x-api-key': apiKey, 'x-library': library.id });
    return new Tenant(organization.id, slug, library.id, { id: userId, email, api });
  }

  /** The Owner's client. */
  get api(): ApiClient {
    return this.owner.api;
  }

  get path(): string {
    return `/organizations/${this.id}`;
  }

  async roleId(name: string): Promise<string> {
    const { roles } = await this.api.ok('GET', `${this.path}/roles?limit=500`);
    return roles.find((role: Json) => role.name === name).id;
  }

  /** Defines a custom role, and gives its name, which `member`, `guest` and `override` take. */
  async role(permissions: string[], name = `Role ${randomUUID()}`): Promise<string> {
    return (await this.api.ok('POST', `${this.path}/roles`, { name, permissions })).name;
  }

  /** Invites someone into a role, and accepts for them. */
  async member(roleName: string): Promise<Person> {
    return this.admit(roleName, { role_id: await this.roleId(roleName) }, this.libraryId);
  }

  members(...roleNames: string[]): Promise<Person[]> {
    return Promise.all(roleNames.map((roleName) => this.member(roleName)));
  }

  /** A member whose custom role has just these permissions. */
  async memberWith(...permissions: string[]): Promise<Person> {
    return this.member(await this.role(permissions));
  }

  /** Someone with a role in one library, which their client names, and no organization role. */
  async guest(roleName: string, libraryId = this.libraryId): Promise<Person> {
    const libraries = [{ library_id: libraryId, role_id: await this.roleId(roleName) }];
    return this.admit(roleName, { libraries }, libraryId);
  }

  async setRole({ id }: Person, roleName: string): Promise<void> {
    await this.api.ok('PATCH', `${this.path}/members/${id}`, { role_id: await this.roleId(roleName) });
  }

  /** Gives someone a role in one library, in place of their organization role. */
  async override({ id }: Person, roleName: string, libraryId = this.libraryId): Promise<void> {
    const body = { role_id: await this.roleId(roleName) };
    await this.api.ok('PUT', `${this.path}/members/${id}/libraries/${libraryId}`, body);
  }

  async remove({ id }: Person): Promise<void> {
    await this.api.ok('DELETE', `${this.path}/members/${id}`);
  }

  /** Adds a library, and gives its id. */
  async library(slug = `library-${randomUUID()}`): Promise<string> {
    return (await this.api.ok('POST', `${this.path}/libraries`, { name: slug, slug })).id;
  }

  /** Adds a library, and gives these people's clients for it. */
  async inNewLibrary(...people: Person[]): Promise<ApiClient[]> {
    const library = { 'x-library': await this.library() };
    return people.map(({ api }) => api.with(library));
  }

  /** An API key of the Owner's that holds only these permissions. */
  async keyWith(...permissions: string[]): Promise<ApiClient> {
    const { key } = await this.api.ok('POST', `${this.path}/api-keys`, { name: 'Narrowed', permissions });
    return this.api.with({ 'x-api-key': key });
  }

  private async admit(name: string, offer: object, libraryId: string): Promise<Person> {
    const email = `${randomUUID()}@example.com`;
    const invitation = await this.api.ok('POST', `${this.path}/invitations`, { email, ...offer });
    const anonymous = new ApiClient(this.api.url);
    const { user, token } = await anonymous.ok('POST', '/invitations/accept', {
      token: invitation.token,
      name,
      password: PASSWORD,
    });
    return {
      id: user.id,
      email,
      api: anonymous.with({ authorization: `Bearer ${token}`, 'x-library': libraryId }),
    };
  }
}
