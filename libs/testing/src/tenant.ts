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
    const { roles } = await this.api.ok('GET', `${this.path}/roles`);
    return roles.find((role: Json) => role.name === name).id;
  }

  /** Invites someone into a role, and accepts for them. */
  async member(roleName: string): Promise<Person> {
    const email = `${randomUUID()}@example.com`;
    const invitation = await this.api.ok('POST', `${this.path}/invitations`, {
      email,
      role_id: await this.roleId(roleName),
    });
    const anonymous = new ApiClient(this.api.url);
    const { user, token } = await anonymous.ok('POST', '/invitations/accept', {
      token: invitation.token,
      name: roleName,
      password: PASSWORD,
    });
    return {
      id: user.id,
      email,
      api: anonymous.with({ authorization: `Bearer ${token}`, 'x-library': this.libraryId }),
    };
  }

  /** Adds a library, and gives its id. */
  async library(slug = `library-${randomUUID()}`): Promise<string> {
    return (await this.api.ok('POST', `${this.path}/libraries`, { name: slug, slug })).id;
  }

  /** An API key of the Owner's that holds only these permissions. */
  async keyWith(...permissions: string[]): Promise<ApiClient> {
    const { key } = await this.api.ok('POST', `${this.path}/api-keys`, { name: 'Narrowed', permissions });
    return this.api.with({ 'x-api-key': key });
  }
}
