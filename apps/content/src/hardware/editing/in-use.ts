import { errorCode } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { componentWith } from '../components/component.store';

export const stillInUse = errorCode(
  'STILL_IN_USE',
  409,
  'A component, category or status that is in use cannot be deleted.',
);

export async function assertNoComponentHas(
  db: Db,
  libraryId: string,
  what: 'category' | 'status',
  id: string,
): Promise<void> {
  const component = await componentWith(db, libraryId, `${what}Id`, id);
  if (component)
    throw stillInUse(`Components such as ${component.cpn} have this ${what}; give them another first.`);
}
