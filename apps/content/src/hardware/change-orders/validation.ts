import { isDeepStrictEqual } from 'node:util';
import type { View } from '@countersign/access';
import type { Category, ReviewPolicy, SubmissionProblem } from '@countersign/contracts';
import { missingValues } from '../attributes/attributes';
import type { Template } from '../change-order-templates/template';
import { asReleased, type ComponentState } from '../components/component';
import { isSameContent } from '../components/content';
import { specErrors } from '../components/editing';
import { revisionNotBefore } from '../components/revisions';
import { type Approvers, cannotApprove } from '../stage-plans/stage-plan';
import type { Item, Order } from './change-order';
import { type ItemFacts, pinnedItems, releaseOf } from './items';
import { type GoverningDecisions, missingMarks } from './marks';
import type { Immaturity } from './maturity';
import { isBarredAuthor } from './review';
import { approvalsNeeded } from './stages';

/** All that is known about a draft's surroundings when it is submitted. */
export interface SubmissionFacts extends ItemFacts, GoverningDecisions {
  policy: ReviewPolicy;
  approvers: Approvers;
  /** The order's template as it is now, unless it has been deleted. */
  template?: Template;
  categories: ReadonlyMap<string, Category>;
  /** The number of the change order that is under way for a component. */
  reservations: ReadonlyMap<string, string>;
  /** These two are read only if the policy asks about them. */
  editorIds: string[];
  immaturities: Immaturity[];
  /** In the released view, a problem tells nothing of a released component's edits. */
  view: View;
}

type Check = (order: Order, facts: SubmissionFacts) => SubmissionProblem[];
type Finding = [code: string, message: string] | false;

const at = (field: string, ...findings: Finding[]): SubmissionProblem[] =>
  findings.flatMap((finding) => (finding ? { code: finding[0], field, message: finding[1] } : []));

const checkOutline: Check = ({ stages, items, templateId }, { policy }) => [
  ...at('stages', stages.length === 0 && ['STAGES_REQUIRED', 'must hold at least one stage']),
  ...at(
    'items',
    policy.requireItems && items.length === 0 && ['ITEMS_REQUIRED', 'must not be empty in this library'],
  ),
  ...at(
    'templateId',
    policy.requireTemplate && !templateId && ['TEMPLATE_REQUIRED', 'is required in this library'],
  ),
];

/** Where templates are the policy, a draft that was kept for later must not outlive a stricter one. */
const checkTemplate: Check = ({ templateId, templateStages, fieldDefinitions }, { policy, template }) => {
  if (!policy.requireTemplate || !templateId) return [];
  const isCurrent = isDeepStrictEqual(
    [templateStages, fieldDefinitions],
    [template?.stages, template?.fields],
  );
  return at(
    'templateId',
    !isCurrent && [
      'TEMPLATE_OUTDATED',
      'names a template that has since been changed or deleted; draft a new change order',
    ],
  );
};

const checkCustomFields: Check = ({ customFields, fieldDefinitions }) =>
  missingValues('customFields', customFields, fieldDefinitions).map((error) => ({
    code: 'FIELD_REQUIRED',
    ...error,
  }));

const checkStages: Check = (order, { approvers, policy, editorIds }) =>
  order.stages.flatMap((stage, index) => {
    const userIds = stage.reviewers.map(({ id }) => id);
    const needed = Math.max(approvalsNeeded(stage), 1);
    const impartial = userIds.filter((id) => !isBarredAuthor(order, id, { ...policy, editorIds }));
    const isStaffed = userIds.length >= needed;
    return at(
      `stages[${index}]`,
      !isStaffed && ['REVIEWERS_REQUIRED', `("${stage.name}") needs more reviewers: at least ${needed}`],
      isStaffed &&
        impartial.length < needed && [
          'SELF_APPROVAL',
          `("${stage.name}") cannot pass without ${policy.editorsAreAuthors ? 'an author’s or editor’s' : 'an author’s'} approval, which this library does not allow`,
        ],
      ...userIds.map(
        (id): Finding =>
          !approvers.has(id) && ['REVIEWER_INELIGIBLE', `("${stage.name}") ${cannotApprove(id)}`],
      ),
    );
  });

function eachItem(
  order: Order,
  facts: SubmissionFacts,
  check: (item: Item, component: ComponentState) => Finding[],
): SubmissionProblem[] {
  return pinnedItems(order, facts).flatMap((item, index) => {
    const component = facts.components.get(item.componentId) as ComponentState;
    const problems = at(`items[${index}]`, ...check(item, component));
    return problems.map((problem) => ({ ...problem, message: `(${component.cpn}) ${problem.message}` }));
  });
}

const checkComponents: Check = (order, facts) =>
  eachItem(order, facts, (item, component) => {
    const { action } = item;
    const { id, isDeleted, phase, specs, categoryId, state } = component;
    if (isDeleted) return [['COMPONENT_DELETED', 'has been deleted']];
    const reservedBy = facts.reservations.get(id);
    const mismatches =
      action === 'release' && releaseOf(order, item, component).scope === 'everything'
        ? specErrors(specs, facts.categories.get(categoryId) as Category)
        : [];
    const causes =
      facts.view === 'released' && state === 'modified' && mismatches.length > 0
        ? ['someone with the working view can see why']
        : mismatches.map(({ field, message }) => `${field} ${message}`);
    return [
      reservedBy !== undefined && ['COMPONENT_UNDER_REVIEW', `is in ${reservedBy}, which is under way`],
      action === 'obsolete' && phase === 'Obsolete' && ['ALREADY_OBSOLETE', 'is already obsolete'],
      ...causes.map((cause): Finding => ['SPEC_INVALID', `does not fit its category: ${cause}`]),
    ];
  });

const checkProposals: Check = (order, facts) =>
  eachItem(order, facts, ({ action, standing, proposedStatus, proposedRevision }, component) => {
    const { revision, releasedRevisions } = component;
    const released = asReleased(component);
    const revisesContent =
      order.type !== 'DCO' && action === 'release' && !isSameContent(released, component);
    const later =
      proposedRevision !== revision && revisionNotBefore(proposedRevision, [...releasedRevisions, revision]);
    return [
      !facts.statuses.some(({ id }) => id === standing.statusId) && [
        'STATUS_DELETED',
        `proposes the deleted status ${proposedStatus}`,
      ],
      typeof later === 'string' && [
        'REVISION_NOT_LATER',
        `cannot go back from ${later} to ${proposedRevision}`,
      ],
      revisesContent &&
        proposedRevision === released.revision &&
        !later && [
          'REVISION_NOT_LATER',
          `was edited after its release, so it needs a revision after ${revision}`,
        ],
    ];
  });

export function maturityProblems({ items }: Order, immaturities: Immaturity[]): SubmissionProblem[] {
  const indexes = new Map(items.map(({ componentId }, index) => [componentId, index]));
  return immaturities.map(({ code, componentId, cpn, phase, cause }) => ({
    code,
    field: `items[${indexes.get(componentId)}]`,
    message: `(${cpn}) cannot be in ${phase} while ${cause}`,
  }));
}

const checkParts: Check = (order, { policy, immaturities }) =>
  policy.requireMatureParts ? maturityProblems(order, immaturities) : [];

const checkMarks: Check = (order, facts) =>
  facts.policy.requireDecisionMarks ? missingMarks(order, facts) : [];

const CHECKS: Check[] = [
  checkOutline,
  checkTemplate,
  checkCustomFields,
  checkStages,
  checkComponents,
  checkProposals,
  checkParts,
  checkMarks,
];

/** Everything that stops a draft from being submitted. */
export const problemsOf: Check = (order, facts) => CHECKS.flatMap((check) => check(order, facts));
