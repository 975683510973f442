import { FoundOrganization, type InputOf, PLANS } from '@countersign/contracts';
import { Command, Option } from 'commander';
import { asOperator } from './target';

export const foundOrganization = new Command('found-organization')
  .description('make an organization with a first library and Owner, and print the Owner’s API key')
  .requiredOption('--name <name>')
  .requiredOption('--slug <slug>', 'as in @slug')
  .requiredOption('--owner-name <name>')
  .requiredOption('--owner-email <address>')
  .addOption(new Option('--plan <plan>', 'enterprise by default').choices(PLANS))
  .action(async (input: InputOf<FoundOrganization>) => {
    const founded = await asOperator((services) => services.ask(FoundOrganization, input));
    console.log(JSON.stringify(founded, null, 2));
  });
