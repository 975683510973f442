import { DecisionRecord, object, toRest } from '@countersign/contracts';
import type { Db } from '@countersign/event-store';
import { tagsOf } from '../labels';
import type { DecisionState } from './decision';

export async function decisionPayloads(db: Db, states: DecisionState[]): Promise<unknown[]> {
  const tags = await tagsOf(
    db,
    states.map(({ id }) => id),
  );
  return states.map((state) => toRest(object(DecisionRecord), { ...state, tags: tags.get(state.id) ?? [] }));
}
