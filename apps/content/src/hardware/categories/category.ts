import { type Category, differences, nameConflict } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { definitionErrors, keyOf, refuseAny } from '../attributes/attributes';

export type CategoryState = Omit<Category, 'isBuiltIn'> & { libraryId: string; isDeleted: boolean };
export type CategoryDetails = Pick<Category, 'name' | 'description' | 'attributes'>;

export type CategoryEvent =
  | { type: 'CategoryCreated'; code: string; details: Partial<CategoryDetails> }
  | { type: 'CategoryEdited'; changes: Partial<CategoryDetails> }
  | { type: 'CategoryDeleted' };

/** Every library has it, so that a new one needs no set-up. */
export const BUILT_IN_CATEGORY: Category = {
  id: '00000000-0000-8000-8000-00000000c001',
  name: 'Component',
  code: 'CMP',
  description: null,
  attributes: [],
  isBuiltIn: true,
};

export const initialState: CategoryState = {
  id: '',
  libraryId: '',
  name: '',
  code: '',
  description: null,
  attributes: [],
  isDeleted: false,
};

export function evolve(
  category: CategoryState,
  event: CategoryEvent,
  metadata: EventMetadata,
): CategoryState {
  switch (event.type) {
    case 'CategoryCreated':
      return {
        ...category,
        ...event.details,
        code: event.code,
        id: metadata.streamId,
        libraryId: metadata.libraryId as string,
      };
    case 'CategoryEdited':
      return { ...category, ...event.changes };
    case 'CategoryDeleted':
      return { ...category, isDeleted: true };
  }
}

function check({ name = '', attributes = [] }: Partial<CategoryDetails>): void {
  if (keyOf(name) === keyOf(BUILT_IN_CATEGORY.name))
    throw nameConflict(`The built-in category is named "${name}".`);
  refuseAny(definitionErrors('attributes', attributes));
}

export function create(code: string, details: Partial<CategoryDetails>): CategoryEvent[] {
  if (code === BUILT_IN_CATEGORY.code) throw nameConflict(`The built-in category has the code ${code}.`);
  check(details);
  return [{ type: 'CategoryCreated', code, details }];
}

export function edit(category: CategoryState, requested: Partial<CategoryDetails>): CategoryEvent[] {
  check(requested);
  const changes = differences<CategoryDetails>(category, requested);
  return changes ? [{ type: 'CategoryEdited', changes }] : [];
}
