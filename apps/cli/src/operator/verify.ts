import { SERVICES, type Verification, verifyLog } from '@countersign/contracts';
import { Command } from 'commander';
import { EXIT } from '../terminal/failure';
import { asOperator } from './target';

/** Set apart from 1, which means that the check could not be made. */
function describe(
  service: string,
  { events, streams, checkpoint, findings, totalFindings }: Verification,
): string {
  const unlisted = totalFindings - findings.length;
  return [
    `${service}: ${totalFindings > 0 ? 'DAMAGED' : 'intact'}, ${events} events in ${streams} streams, checkpoint ${checkpoint ?? 'none'}`,
    ...findings.map(({ damage, detail }) => `  ${damage}: ${detail}`),
    ...(unlisted > 0 ? [`  and ${unlisted} more`] : []),
  ].join('\n');
}

export const verify = new Command('verify')
  .description('look for events that were edited, removed or cut off; exits with 7 if it finds any')
  .option(
    '--checkpoint <hash>',
    'a checkpoint from an earlier run or from the logs, which must still be there; may be repeated',
    (hash: string, earlier: string[] = []) => [...earlier, hash],
  )
  .action(({ checkpoint: soughtCheckpoints = [] }: { checkpoint?: string[] }) =>
    asOperator(async (services) => {
      const missing = new Set(soughtCheckpoints);
      for (const service of SERVICES) {
        const verification = await services.ask(verifyLog(service), { soughtCheckpoints });
        console.log(describe(service, verification));
        for (const hash of verification.knownCheckpoints) missing.delete(hash);
        if (verification.totalFindings > 0) process.exitCode = EXIT.checkFailed;
      }
      for (const hash of missing) {
        console.log(`No log holds the checkpoint ${hash}: the database is older than it, or is another one.`);
        process.exitCode = EXIT.checkFailed;
      }
    }),
  );
