import { provisionDatabase } from '@countersign/local-servers';
import { SETTINGS } from '@countersign/service';
import { Command } from 'commander';

export const provision = new Command('provision')
  .description('as the administrator at DATABASE_URL, make the database and each service’s role and schema')
  .action(async () => {
    await provisionDatabase(SETTINGS.databaseUrl.read(), {
      identity: SETTINGS.identityDatabasePassword.read(),
      content: SETTINGS.contentDatabasePassword.read(),
      dispatcher: SETTINGS.dispatcherDatabasePassword.read(),
    });
    console.log('The database "countersign" has a role and a schema for each service.');
  });
