import { CATALOGUE, effectivePermissions, ROLE_TEMPLATES, SYSTEM_ROLES } from '@countersign/access';
import { assertGenerated } from './assert-generated';

const code = (keys) => keys.map((key) => `\`${key}\``).join(', ');
const table = (header, rows) =>
  [header, header.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function row({ key, title, description, scope, isSensitive, implies, equivalents, requires }) {
  const ties = Object.entries({ Implies: implies, 'Same as': equivalents, Requires: requires })
    .filter(([, keys]) => keys.length > 0)
    .map(([tie, keys]) => `${tie} ${code(keys)}.`);
  const holders = Object.values(SYSTEM_ROLES).filter(
    (role) => !role.isAdmin && effectivePermissions(role.permissions).has(key),
  );
  const meaning = [`${title}${isSensitive ? ' (sensitive)' : ''}:`, description, ...ties].join(' ');
  return [code([key]), scope, holders.map(({ name }) => name).join(', '), meaning];
}

test('docs/permissions.md is what the catalogue says', async () => {
  const domains = [...Map.groupBy(Object.values(CATALOGUE), ({ domain }) => domain)];
  const page = `<!-- Written by "npm run generate" from libs/access. -->

# Permissions

There are ${Object.keys(CATALOGUE).length} keys in two spellings, and a role may mix them. [Roles and access](roles.md) says how they are granted and checked.

- **Scope.** A library permission is decided by the role that applies in that library; an organization permission by the organization role alone.
- **Implies.** Holding the key also passes checks for these. The list is complete: implications do not chain.
- **Same as.** Either key passes checks for the other, but brings none of the other's implications.
- **Requires.** A role that is given the key must hold this too.
- **Held by.** The system roles that hold it, besides Owner and Admin, which hold all. Member is shown as it starts.

## System roles

${table(
  ['Role', 'Purpose'],
  Object.values(SYSTEM_ROLES).map(({ name, description }) => [name, description]),
)}

## Templates

${table(
  ['Key', 'Purpose', 'Permissions'],
  Object.entries(ROLE_TEMPLATES).map(([key, each]) => [
    code([key]),
    each.description,
    code(each.permissions),
  ]),
)}

${domains.map(([domain, entries]) => `## ${domain}\n\n${table(['Key', 'Scope', 'Held by', 'Meaning'], entries.map(row))}`).join('\n\n')}
`;
  await assertGenerated('docs/permissions.md', page);
});
