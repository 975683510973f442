import { ErasePerson, notFound } from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { idOrEmail } from './account';
import { anonymizeAccounts, findAccounts } from './account.store';
import { ErasureHooks } from './erasure-hooks';

@Injectable()
export class ErasureHandlers {
  constructor(private readonly hooks: ErasureHooks) {}

  @Handles(ErasePerson)
  async erase(command: ErasePerson, context: CommandContext): Promise<string[]> {
    const { db } = context;
    const person = idOrEmail(command);
    const accounts = await findAccounts(db, person);
    const email = 'email' in person ? person.email : accounts[0]?.email;
    if (email === undefined) throw notFound('user', command.userId ?? '');
    const ids = accounts.map(({ id }) => id);

    for (const release of this.hooks.releaseAccounts) await release(context, ids);
    for (const forget of this.hooks.forgetAddress) await forget(db, email);
    await anonymizeAccounts(db, ids);
    return ids;
  }
}
