import { notFound } from '@countersign/contracts';
import { anyId, type Db, sql, type Sql } from '@countersign/database';
import type { AccessPolicy } from './policy';

const EVERY = sql`true`;

/** JSON would spell a time with an offset, and times are compared as text. */
const iso = (column: string): Sql =>
  sql`to_char(${sql.ref(column)} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const assignment = (table: string): Sql =>
  sql`json_build_object('roleId', ${sql.ref(`${table}.role_id`)}, 'expiresAt', ${iso(`${table}.expires_at`)})`;

/** With `userIds`, the other members are left out. */
export function loadPolicy(db: Db, organizationId: string, userIds?: string[]): Promise<AccessPolicy> {
  return load(db, organizationId, userIds ? sql`m.user_id = ${anyId(userIds)}` : EVERY, EVERY);
}

/** Just enough to tell these people's access, as each request must: the roles that they do not hold are left out too. */
export function loadPolicyFor(db: Db, organizationId: string, userIds: string[]): Promise<AccessPolicy> {
  const theirs = sql`organization_id = o.id and user_id = ${anyId(userIds)}`;
  const held = sql`r.id = any(array(
    select unnest(array[id, (terms ->> 'baseRoleId')::uuid]) from roles where id = any(array(
      select role_id from members where ${theirs} union all select role_id from library_roles where ${theirs}))))`;
  return load(db, organizationId, sql`m.user_id = ${anyId(userIds)}`, held);
}

/** One statement, so that it sees one moment. */
async function load(
  db: Db,
  organizationId: string,
  whichMembers: Sql,
  whichRoles: Sql,
): Promise<AccessPolicy> {
  const policy = await db.row<AccessPolicy>(sql`
    select
      json_build_object('id', o.id, 'name', o.name, 'slug', o.slug, 'plan', o.plan, 'seatCap', o.seat_cap,
                        'createdAt', ${iso('o.created_at')}) as organization,
      (select coalesce(json_agg(json_build_object('id', l.id, 'organizationId', o.id, 'name', l.name, 'slug', l.slug,
                                                  'createdAt', ${iso('l.created_at')}) order by l.id), '[]')
       from libraries l where l.organization_id = o.id) as libraries,
      (select coalesce(json_agg(json_build_object('id', r.id, 'organizationId', o.id, 'libraryId', r.library_id,
                                                  'systemKey', r.system_key, 'terms', r.terms,
                                                  'createdAt', ${iso('r.created_at')},
                                                  'updatedAt', ${iso('r.updated_at')}) order by r.id), '[]')
       from roles r where r.organization_id = o.id and ${whichRoles}) as roles,
      (select coalesce(json_object_agg(m.user_id, json_build_object(
                'role', case when m.role_id is not null then ${assignment('m')} end,
                'libraries', (select coalesce(json_object_agg(a.library_id, ${assignment('a')}), '{}')
                              from library_roles a where a.organization_id = o.id and a.user_id = m.user_id)
              ) order by m.user_id), '{}')
       from members m where m.organization_id = o.id and m.is_present and ${whichMembers}) as members
    from organizations o where o.id = ${organizationId}`);
  if (!policy) throw notFound('organization', organizationId);
  return policy;
}
