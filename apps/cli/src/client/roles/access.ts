import type { AccessResult, Permission } from '@countersign/api-types';
import { EXIT } from '../../terminal/failure';
import type { Column } from '../../terminal/table';
import { clientCommand, examples, group, signedIn } from '../command';

const COLUMNS: Column<AccessResult>[] = [
  { title: 'permission', cell: ({ permission }) => permission },
  { title: 'allowed', cell: ({ allowed }) => allowed, tone: ({ allowed }) => (allowed ? 'green' : 'red') },
  { title: 'reason', cell: ({ reason }) => reason },
];

const check = clientCommand(
  'check',
  'say whether someone holds permissions, and why; exits with 7 unless all',
)
  .argument('<permissions...>', 'permission keys')
  .option('--user <user>', 'an e-mail address or id; you by default')
  .option('--at <time>', 'answer for another moment, such as 2030-01-31T09:00:00Z')
  .addHelpText('after', '\nWithout --library, the organization role answers.')
  .addHelpText('after', examples('access check components.update --user kim@example.com --library main'))
  .action(
    signedIn<{ user?: string; at?: string }, [Permission[]]>(
      async ({ session, output, options }, permissions) => {
        const { results } = await session.api.post('/organizations/{orgId}/access/check', {
          orgId: await session.organizationId(),
          permissions,
          user_id: options.user === undefined ? undefined : await session.userIdOf(options.user),
          library_id: session.libraryId,
          at: options.at,
        });
        output.list(results, COLUMNS, '');
        if (!results.every(({ allowed }) => allowed)) process.exitCode = EXIT.checkFailed;
      },
    ),
  );

export const access = group('access', 'explain who may do what', [check], false);
