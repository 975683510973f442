import { errorCode } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { componentWith } from '../components/component.store';

export const stillInUse = errorCode(
  'STILL_IN_USE',
  409,
  'A component, category or status that is in use cannot be deleted.',
);

export async function assertNoComponentHas(
  context: QueryContext,
  what: 'category' | 'status',
  id: string,
): Promise<void> {
  const component = await componentWith(context.db, context.libraryId, `${what}Id`, id);
  if (!component) return;
  const which = context.viewIn() === 'working' ? `Components such as ${component.cpn}` : 'Some components';
  throw stillInUse(`${which} have this ${what}; give them another first.`);
}
