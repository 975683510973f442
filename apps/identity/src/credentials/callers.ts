import { type Permission, roleIn } from '@countersign/access';
import { type Caller, notFound, type Plan, unauthenticated } from '@countersign/contracts';
import { CallerSource } from '@countersign/cqrs';
import { type Db, type Sql, sql } from '@countersign/event-store';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { accessOfMembers } from '../members/member-access';
import { hashOf } from './secret';

/** An id, `@org` or `@org/lib`, as the request wrote them. */
export interface Naming {
  organization?: string;
  library?: string;
}

interface Holder {
  credentialId: string;
  userId: string;
  organizationId: string;
  slug: string;
  plan: Plan;
  keyPermissions: Permission[] | null;
  libraries: { id: string; slug: string }[];
}

@Injectable()
export class Callers extends CallerSource {
  constructor(private readonly clock: Clock) {
    super();
  }

  authenticate(db: Db, secret: string, naming: Naming): Promise<Caller> {
    return this.resolve(db, sql`hash = ${hashOf(secret)}`, naming);
  }

  /** An organization's identity commands run one at a time, each on the access that the one before it left. */
  async refresh(db: Db, caller: Caller): Promise<Caller> {
    await db.lock(caller.organizationId);
    return this.resolve(db, sql`credentials.id = ${caller.credentialId}`, {
      library: caller.libraryId ?? undefined,
    });
  }

  private async resolve(db: Db, credential: Sql, naming: Naming): Promise<Caller> {
    const holder = await db.row<Holder>(sql`
      select credentials.id as credential_id, credentials.user_id, credentials.organization_id, slug, plan,
             api_keys.permissions as key_permissions,
             (select coalesce(json_agg(json_build_object('id', id, 'slug', slug)), '[]') from libraries
              where organization_id = organizations.id) as libraries
      from credentials
      join organizations on organizations.id = credentials.organization_id
      left join api_keys on api_keys.id = credentials.id
      where ${credential} and coalesce(credentials.expires_at > ${this.clock.now()}, true)`);
    const member =
      holder && (await accessOfMembers(db, holder.organizationId, [holder.userId]))[holder.userId];
    if (!holder || !member) throw unauthenticated('The API key or token is unknown, expired or revoked.');

    const { credentialId, userId, organizationId, plan, slug, keyPermissions } = holder;
    const access = { ...member, keyPermissions };
    const libraries = holder.libraries.filter(({ id }) => roleIn(access, id));
    if (naming.organization && ![organizationId, `@${slug}`].includes(naming.organization.toLowerCase())) {
      throw notFound('organization', naming.organization);
    }
    const wanted = naming.library?.toLowerCase();
    const library = libraries.find((each) => wanted === each.id || wanted === `@${slug}/${each.slug}`);
    if (naming.library && !library) throw notFound('library', naming.library);

    const libraryIds = libraries.map(({ id }) => id);
    return { userId, credentialId, organizationId, plan, access, libraryIds, libraryId: library?.id ?? null };
  }
}
