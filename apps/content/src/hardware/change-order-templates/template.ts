import { type ChangeOrderTemplate, differences } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { definitionErrors, refuseAny } from '../attributes/attributes';
import { type Approvers, stageErrors } from '../stage-plans/stage-plan';

export type TemplateDetails = Omit<ChangeOrderTemplate, 'id' | 'source'>;
export type Template = TemplateDetails & { id: string; libraryId: string; isDeleted: boolean };

export type TemplateEvent =
  | { type: 'TemplateCreated' | 'TemplateEdited'; details: Partial<TemplateDetails> }
  | { type: 'TemplateDeleted' };

export const BLANK: TemplateDetails = { name: '', description: null, type: null, stages: [], fields: [] };
export const initialState: Template = { ...BLANK, id: '', libraryId: '', isDeleted: false };

export function evolve(
  template: Template,
  event: TemplateEvent,
  { streamId, libraryId }: EventMetadata,
): Template {
  return event.type === 'TemplateDeleted'
    ? { ...template, isDeleted: true }
    : { ...template, ...event.details, id: streamId, libraryId: libraryId as string };
}

/** Creates the template if it is new. */
export function define(
  template: Template,
  requested: Partial<TemplateDetails>,
  approvers: Approvers,
): TemplateEvent[] {
  refuseAny([
    ...stageErrors(requested.stages ?? [], approvers),
    ...definitionErrors('fields', requested.fields ?? []),
  ]);
  const details = differences<TemplateDetails>(template, requested);
  return details ? [{ type: template.id ? 'TemplateEdited' : 'TemplateCreated', details }] : [];
}
