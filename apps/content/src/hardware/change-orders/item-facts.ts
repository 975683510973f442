import type { QueryContext } from '@countersign/cqrs';
import { statesById } from '../components/versions';
import { statusesOf } from '../statuses/status.view';
import { componentIdsOf, type ItemFacts } from './items';

export async function loadItemFacts(
  items: { componentId: string }[],
  { db, libraryId }: Pick<QueryContext, 'db' | 'libraryId'>,
): Promise<ItemFacts> {
  // Components first: the status that one of them has cannot be younger than the list.
  return {
    components: await statesById(db, componentIdsOf(items)),
    statuses: await statusesOf(db, [libraryId]),
  };
}
