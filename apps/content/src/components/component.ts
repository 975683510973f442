import type { Component } from '@countersign/contracts';
import { differences, type Occasion } from '@countersign/event-store';

export type ComponentState = Component & { isDeleted: boolean };
export type ComponentDetails = Pick<Component, 'name' | 'description' | 'sources' | 'specs'>;

export type ComponentEvent =
  | { type: 'ComponentCreated'; cpn: string; details: Partial<ComponentDetails> }
  | { type: 'ComponentEdited'; changes: Partial<ComponentDetails> }
  | { type: 'ComponentDeleted' };

export const initialState: ComponentState = {
  id: '',
  libraryId: '',
  cpn: '',
  name: '',
  description: null,
  revision: '1.A',
  status: 'Design',
  version: 1,
  category: { name: 'Component', code: 'CMP' },
  sources: [],
  specs: [],
  createdAt: '',
  updatedAt: '',
  isDeleted: false,
};

export function evolve(state: ComponentState, event: ComponentEvent, occasion: Occasion): ComponentState {
  const component = { ...state, updatedAt: occasion.occurredAt };
  switch (event.type) {
    case 'ComponentCreated':
      return {
        ...component,
        ...event.details,
        cpn: event.cpn,
        id: occasion.streamId,
        libraryId: occasion.libraryId as string,
        createdAt: occasion.occurredAt,
      };
    case 'ComponentEdited':
      return { ...component, ...event.changes, version: component.version + 1 };
    case 'ComponentDeleted':
      return { ...component, isDeleted: true };
  }
}

export function edit(component: ComponentState, wanted: Partial<ComponentDetails>): ComponentEvent[] {
  const changes = differences<ComponentDetails>(component, wanted);
  return changes ? [{ type: 'ComponentEdited', changes }] : [];
}
