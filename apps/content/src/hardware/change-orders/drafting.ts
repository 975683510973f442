import {
  type AttributeDefinition,
  type ChangeOrderType,
  type CustomField,
  differences,
  invalid,
  invalidTransition,
} from '@countersign/contracts';
import { definitionOf, missingValues, refuseAny, valueErrors } from '../attributes/attributes';
import type { Template } from '../change-order-templates/template';
import {
  assertStatus,
  changesSubstance,
  type Order,
  type OrderDetails,
  type OrderEvent,
  type TemplateTerms,
} from './change-order';
import { stagesFrom } from './stages';

export const orderNumber = (type: ChangeOrderType, count: number): string =>
  `${type}-${String(count).padStart(3, '0')}`;

export function typeOf(asked: ChangeOrderType | undefined, template?: Template): ChangeOrderType {
  if (asked && template?.type && asked !== template.type)
    throw invalid('type', `must be ${template.type}, as the template’s is`);
  return asked ?? template?.type ?? 'ECO';
}

/** Required fields may wait until submission. */
function checkFields(values: CustomField[] = [], definitions: AttributeDefinition[] = []): void {
  const unknown = values.flatMap(({ name }, index) =>
    definitionOf(name, definitions)
      ? []
      : {
          field: `customFields[${index}].name`,
          message: `is "${name}", which no template of this order defines`,
        },
  );
  refuseAny([...unknown, ...valueErrors('customFields', values, definitions)]);
}

/** An order copies what its template says now, so later edits of the template do not reach it. */
export const termsOf = (template?: Template): TemplateTerms | undefined =>
  template && {
    templateId: template.id,
    templateStages: template.stages,
    hasFixedStages: template.stages.length > 0,
    fieldDefinitions: template.fields,
  };

export function draft(
  heading: { con: string; orderType: ChangeOrderType; details: Partial<OrderDetails> },
  template: Template | undefined,
  newId: () => string,
): OrderEvent[] {
  checkFields(heading.details.customFields, template?.fields);
  if (!template) return [{ type: 'ChangeOrderDrafted', ...heading }];
  return [
    { type: 'ChangeOrderDrafted', ...heading, terms: termsOf(template) },
    { type: 'StagesPlanned', stages: stagesFrom(template.stages, newId, true) },
  ];
}

export function edit(order: Order, requested: Partial<OrderDetails>): OrderEvent[] {
  assertStatus(order, 'edit', 'draft', 'open', 'on_hold');
  checkFields(requested.customFields, order.fieldDefinitions);
  if (requested.customFields && order.status !== 'draft')
    refuseAny(missingValues('customFields', requested.customFields, order.fieldDefinitions));
  const changes = differences<OrderDetails>(order, requested);
  if (!changes) return [];
  const hasVotes = order.stages.some(({ reviewers }) =>
    reviewers.some(({ decision }) => decision !== 'pending'),
  );
  if (hasVotes && changesSubstance(changes))
    throw invalidTransition(
      'Reviewers have voted, so only the name can change; reset the change order to edit the rest.',
    );
  return [{ type: 'ChangeOrderEdited', changes }];
}

export function archive(order: Order): OrderEvent[] {
  return order.isArchived ? [] : [{ type: 'ChangeOrderArchived' }];
}
