import type { AccessChange, Permission, Role, RoleTemplate, RoleTemplateKey } from '@countersign/api-types';
import { EXIT, Failure } from '../../terminal/failure';
import type { Output } from '../../terminal/output';
import type { Column } from '../../terminal/table';
import { clientCommand, commaList, examples, group, signedIn } from '../command';
import { pick, type Session } from '../session';

const ROLE_ARGUMENT = ['<role>', 'its id or name'] as const;

const ROLE_COLUMNS: Column<Role>[] = [
  { title: 'id', cell: ({ id }) => id },
  { title: 'name', cell: ({ name }) => name, shrinks: true },
  { title: 'kind', cell: ({ is_system }) => (is_system ? 'system' : 'custom') },
  { title: 'keys', cell: (role) => (role.is_admin ? 'all' : role.effective_permissions.length) },
  { title: 'description', cell: ({ description }) => description, shrinks: true },
];

const TEMPLATE_COLUMNS: Column<RoleTemplate>[] = [
  { title: 'key', cell: ({ key }) => key },
  { title: 'description', cell: ({ description }) => description, shrinks: true },
];

const CHANGE_COLUMNS: Column<AccessChange>[] = [
  { title: 'person', cell: ({ name }) => name },
  { title: 'library', cell: ({ library_id }) => library_id ?? 'all' },
  { title: 'gains', cell: ({ gained }) => gained.join(', '), tone: () => 'green' },
  { title: 'loses', cell: ({ lost }) => lost.join(', '), tone: () => 'red' },
];

const listRoles = async (session: Session): Promise<Role[]> =>
  session.api.list('/organizations/{orgId}/roles', { orgId: await session.organizationId() });
const findRole = async (session: Session, idOrName: string): Promise<Role> =>
  pick('role', idOrName, await listRoles(session), ({ name }) => name);

const idOf = async (session: Session, idOrName: string | undefined): Promise<string | undefined> =>
  idOrName === undefined ? undefined : (await findRole(session, idOrName)).id;

function showRole(output: Output, role: Role): void {
  const implied = role.effective_permissions.filter((key) => !role.permissions.includes(key));
  output.record(role, {
    Id: role.id,
    Name: role.name,
    Description: role.description,
    Kind: role.is_system ? 'system' : 'custom',
    Permissions: role.is_admin ? 'all' : role.permissions.join('\n') || 'none',
    'Also holds': role.is_admin ? '' : implied.join('\n'),
  });
}

const list = clientCommand('list', 'list the organization’s roles').action(
  signedIn(async ({ session, output }) => output.list(await listRoles(session), ROLE_COLUMNS, 'No roles.')),
);

const show = clientCommand('show', 'show a role with its permissions')
  .argument(...ROLE_ARGUMENT)
  .action(
    signedIn<object, [string]>(async ({ session, output }, name) =>
      showRole(output, await findRole(session, name)),
    ),
  );

const templates = clientCommand('templates', 'list the templates that a role can start from').action(
  signedIn(async ({ session, output }) => {
    const orgId = await session.organizationId();
    const answer = await session.api.get('/organizations/{orgId}/role-templates', { orgId });
    output.list(answer.templates, TEMPLATE_COLUMNS, 'No templates.');
  }),
);

interface Definition {
  description?: string;
  permissions?: Permission[];
  template?: RoleTemplateKey;
  copyFrom?: string;
}

const create = clientCommand('create', 'define a custom role')
  .argument('<name>')
  .option('--description <text>', 'what it is for')
  .option('--permissions <keys>', 'permission keys, separated by commas', commaList)
  .option('--template <key>', 'start from a template')
  .option('--copy-from <role>', 'start from another role')
  .addHelpText('after', examples('roles create Buyer --copy-from Viewer --permissions comments.create'))
  .action(
    signedIn<Definition, [string]>(async ({ session, output, options }, name) => {
      const { description, permissions, template, copyFrom } = options;
      const body = {
        orgId: await session.organizationId(),
        name,
        description,
        permissions,
        template,
        copy_from_role_id: await idOf(session, copyFrom),
      };
      showRole(output, await session.api.post('/organizations/{orgId}/roles', body));
    }),
  );

interface Edit {
  name?: string;
  description?: string;
  grant?: Permission[];
  revoke?: Permission[];
  dryRun?: boolean;
}

function editOf(
  role: Role,
  { name, description, grant = [], revoke = [] }: Edit,
): Partial<Pick<Role, 'name' | 'description' | 'permissions'>> {
  const changesKeys = grant.length + revoke.length > 0;
  if (!changesKeys && name === undefined && description === undefined)
    throw new Failure('Name something to change; --help lists the options.', EXIT.usage);
  const given = role.permissions;
  const stray = revoke.find((key) => !given.includes(key));
  if (stray)
    throw new Failure(`${role.name} was not given ${stray}; "countersign roles show" lists its keys.`);
  const permissions = [...new Set([...given, ...grant])].filter((key) => !revoke.includes(key));
  return { name, description, permissions: changesKeys ? permissions : undefined };
}

const update = clientCommand('update', 'edit a custom role, or Member')
  .argument(...ROLE_ARGUMENT)
  .option('--name <name>', 'a new name')
  .option('--description <text>', 'what it is for')
  .option('--grant <keys>', 'permission keys to add, separated by commas', commaList)
  .option('--revoke <keys>', 'permission keys to take away', commaList)
  .option('--dry-run', 'show who would gain and lose what, and change nothing')
  .action(
    signedIn<Edit, [string]>(async ({ session, output, options }, name) => {
      const role = await findRole(session, name);
      const edit = { orgId: await session.organizationId(), id: role.id, ...editOf(role, options) };
      if (!options.dryRun)
        return showRole(output, await session.api.patch('/organizations/{orgId}/roles/{id}', edit));

      const preview = await session.api.post('/organizations/{orgId}/roles/{id}/dry-run', edit);
      const people = new Set(preview.changes.map(({ user_id }) => user_id)).size;
      output.record(preview, {
        'Dry run': role.name,
        'People affected': people,
        'Would be refused': preview.refusal,
      });
      output.details(preview.changes, CHANGE_COLUMNS);
      if (preview.refusal) process.exitCode = EXIT.failed;
    }),
  );

const remove = clientCommand('delete', 'delete a custom role')
  .argument(...ROLE_ARGUMENT)
  .option('--reassign-to <role>', 'the role that its holders get instead')
  .action(
    signedIn<{ reassignTo?: string }, [string]>(async ({ session, output, options }, name) => {
      const role = await findRole(session, name);
      await session.api.delete('/organizations/{orgId}/roles/{id}', {
        orgId: await session.organizationId(),
        id: role.id,
        reassign_to: await idOf(session, options.reassignTo),
      });
      output.line({ deleted: true }, `Deleted the role ${role.name}.`);
    }),
  );

export const roles = group('roles', 'list, define and edit roles', [
  list,
  show,
  templates,
  create,
  update,
  remove,
]);
