import { type Plan, PLANS, SetPlan } from '@countersign/contracts';
import { Argument, Command } from 'commander';
import { asOperator } from './target';

export const setPlan = new Command('set-plan')
  .description('move an organization to another plan')
  .argument('<organization-id>')
  .addArgument(new Argument('<plan>').choices(PLANS))
  .action(async (organizationId: string, plan: Plan) => {
    const organization = await asOperator((services) => services.ask(SetPlan, { organizationId, plan }));
    console.log(`@${organization.slug} is on the ${organization.plan} plan.`);
  });
