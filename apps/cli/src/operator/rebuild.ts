import { rebuildReadModels, type ServiceName, SERVICES } from '@countersign/contracts';
import { Argument, Command } from 'commander';
import { asOperator } from './target';

export const rebuild = new Command('rebuild')
  .description('make the read models again from the log; a service’s requests wait meanwhile')
  .addArgument(new Argument('[services...]', 'all by default').choices(SERVICES))
  .action((chosen: ServiceName[]) =>
    asOperator(async (services) => {
      for (const service of chosen.length > 0 ? chosen : SERVICES)
        console.log(`${service}: rebuilt ${await services.ask(rebuildReadModels(service), {})} streams`);
    }),
  );
