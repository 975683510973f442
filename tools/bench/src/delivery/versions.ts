import type { Stack } from '@countersign/testing';
import { flushingStack } from '../harness/flushing-stack';
import { Countersign } from './countersign';
import { RELEASE, ReleasedStack } from './released';
import type { Audience } from './workload';

/** Today's Countersign and the release, each on a stack of its own. The baselines use the PostgreSQL of `stack`. */
export async function bothVersions(
  cleanUp: AsyncDisposableStack,
  audience: Audience,
  settings?: NodeJS.ProcessEnv,
): Promise<{ stack: Stack; ours: Countersign; released: Countersign }> {
  const starting = async (stack: Promise<Stack & AsyncDisposable>, name?: string): Promise<Countersign> =>
    cleanUp.use(await Countersign.on(cleanUp.use(await stack), audience, { name }));
  const [ours, released] = await Promise.all([
    starting(flushingStack(settings)),
    starting(ReleasedStack.start(settings), RELEASE.version),
  ]);
  return { stack: ours.stack, ours, released };
}
