import { ResetPassword } from '@countersign/contracts';
import { Command } from 'commander';
import { asOperator } from './target';

export const resetPassword = new Command('reset-password')
  .description(
    'void a person’s password, end their sign-ins, and print a one-time link for choosing a new one',
  )
  .argument('<user>', 'an id or an e-mail address')
  .option(
    '--organization <slug>',
    'the one that the link opens; it also tells apart accounts that share an address',
  )
  .action(async (who: string, { organization: named }: { organization?: string }) => {
    const input = { ...(who.includes('@') ? { email: who } : { userId: who }), organization: named };
    const { user, organization, url, expiresAt } = await asOperator((services) =>
      services.ask(ResetPassword, input),
    );
    console.error(
      `The password and sign-ins of ${user.email} have ended; their API keys still work.\n` +
        `This link signs them in to @${organization.slug} once, until ${expiresAt}:`,
    );
    console.log(url);
  });
