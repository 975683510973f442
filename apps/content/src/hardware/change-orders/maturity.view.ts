import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import type { ComponentRow } from '../components/component';
import { componentsById } from '../components/component.store';
import { climb, releasedStepsAbove } from './assemblies-above';
import type { Item } from './change-order';
import { componentIdsOf } from './items';
import { immaturitiesIn, type Immaturity, type MaturityFacts } from './maturity';

export const seesWorkingBoms = (context: QueryContext): boolean =>
  context.can('components.read') && context.can('assemblies.read') && context.viewIn() === 'working';

export const obsoletedBy = (items: Item[]): string[] =>
  componentIdsOf(items.filter(({ action }) => action === 'obsolete'));

/** `snapshots` must hold all that is below the roots. The answer holds for a command that has locked the structure. */
export async function findImmaturities(
  db: Db,
  { roots, snapshots }: Pick<MaturityFacts, 'roots' | 'snapshots'>,
  obsoletedIds: string[],
  seesBoms: boolean,
): Promise<Immaturity[]> {
  const steps = await releasedStepsAbove(db, obsoletedIds);
  const fitted = Map.groupBy(
    steps.filter(({ doNotPopulate }) => !doNotPopulate),
    ({ from }) => from,
  );
  const present = await componentsById(db, [
    ...new Set([...snapshots.values().map(({ id }) => id), ...steps.flatMap(({ reaches }) => reaches ?? [])]),
  ]);
  const users = new Map(
    obsoletedIds.map((id) => [
      id,
      climb([id], fitted).map(({ assemblyId }) => present.get(assemblyId) as ComponentRow),
    ]),
  );
  return immaturitiesIn({ roots, snapshots, present, users, seesBoms });
}
