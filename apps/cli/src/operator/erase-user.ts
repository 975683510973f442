import { ErasePerson, ErasePrivateRecords } from '@countersign/contracts';
import { StartupError } from '@countersign/service';
import { Command } from 'commander';
import { asOperator } from './target';

export const eraseUser = new Command('erase-user')
  .description('forget a person’s name, address and credentials, and keep the history of what they did')
  .argument('<user>', 'an id, or an e-mail address for every account and invitation that has it')
  .option('--yes', 'confirm it; it cannot be undone')
  .action(async (user: string, { yes }: { yes?: boolean }) => {
    if (!yes) throw new StartupError(`Erasing ${user} cannot be undone; add --yes to go ahead.`);
    const who = user.includes('@') ? { email: user } : { userId: user };
    const erased = await asOperator(async (services) => {
      const userIds = await services.ask(ErasePerson, who);
      if (userIds.length > 0) await services.ask(ErasePrivateRecords, { userIds });
      return userIds;
    });
    console.log(erased.length > 0 ? `Erased ${erased.join(', ')}.` : 'No account has that address.');
  });
