import { differences, type Label } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';

export type LabelState = Label & { isDeleted: boolean };
export type LabelDetails = Pick<Label, 'name' | 'color' | 'description'>;

export type LabelEvent =
  | { type: 'LabelCreated'; details: Partial<LabelDetails> }
  | { type: 'LabelEdited'; changes: Partial<LabelDetails> }
  | { type: 'LabelDeleted' };

export const initialState: LabelState = {
  id: '',
  libraryId: '',
  name: '',
  color: null,
  description: null,
  createdAt: '',
  updatedAt: '',
  isDeleted: false,
};

/** Two names mean the same label if their keys are equal. */
export const labelKey = (name: string): string => name.trim().normalize('NFC').toLowerCase();

export function evolve(state: LabelState, event: LabelEvent, metadata: EventMetadata): LabelState {
  const label = { ...state, updatedAt: metadata.occurredAt };
  switch (event.type) {
    case 'LabelCreated':
      return {
        ...label,
        ...event.details,
        id: metadata.streamId,
        libraryId: metadata.libraryId as string,
        createdAt: metadata.occurredAt,
      };
    case 'LabelEdited':
      return { ...label, ...event.changes };
    case 'LabelDeleted':
      return { ...label, isDeleted: true };
  }
}

export function create({ name, ...details }: Partial<LabelDetails> & { name: string }): LabelEvent[] {
  return [{ type: 'LabelCreated', details: { ...details, name: name.trim() } }];
}

export function edit(label: LabelState, wanted: Partial<LabelDetails>): LabelEvent[] {
  const changes = differences<LabelDetails>(label, { ...wanted, name: wanted.name?.trim() });
  return changes ? [{ type: 'LabelEdited', changes }] : [];
}
