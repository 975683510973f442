import { isDeepStrictEqual } from 'node:util';
import {
  type Category,
  LIFECYCLE_PHASES,
  type LifecyclePhase,
  type ReviewPolicy,
  type SubmissionProblem,
} from '@countersign/contracts';
import { missingValues } from '../attributes/attributes';
import type { Template } from '../change-order-templates/template';
import type { ComponentRow } from '../components/component.view';
import { specErrors } from '../components/editing';
import { isBefore } from '../components/revisions';
import { missingMarks, type Obligations } from '../../governance/marks';
import type { Item, Order } from './change-order';
import { pinnedItems, type Stock } from './items';
import { approvalsNeeded, type Approvers, cannotApprove } from './stages';

/** All that is known about a draft's surroundings when it is submitted. */
export interface Circumstances extends Stock, Omit<Obligations, 'components'> {
  policy: ReviewPolicy;
  approvers: Approvers;
  /** The order's template as it is now, unless it has been deleted. */
  template?: Template;
  categories: ReadonlyMap<string, Category>;
  /** The number of the change order that is under way for a component. */
  reservations: ReadonlyMap<string, string>;
  /** The populated parts of the items that are assemblies. Read only if the policy asks about them. */
  parts: ReadonlyMap<string, ComponentRow[]>;
}

type Check = (order: Order, circumstances: Circumstances) => SubmissionProblem[];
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

/** Where templates are the policy, a draft that was kept in stock must not outlive a stricter one. */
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

const checkStages: Check = ({ stages, authorIds }, { approvers, policy }) =>
  stages.flatMap((stage, index) => {
    const userIds = stage.reviewers.map(({ id }) => id);
    const needed = Math.max(approvalsNeeded(stage), 1);
    const impartial = userIds.filter((id) => policy.allowSelfApproval || !authorIds.includes(id));
    const isStaffed = userIds.length >= needed;
    return at(
      `stages[${index}]`,
      !isStaffed && ['REVIEWERS_REQUIRED', `("${stage.name}") needs more reviewers: at least ${needed}`],
      isStaffed &&
        impartial.length < needed && [
          'SELF_APPROVAL',
          `("${stage.name}") cannot pass without an author’s approval, which this library does not allow`,
        ],
      ...userIds.map(
        (id): Finding =>
          !approvers.has(id) && ['REVIEWER_INELIGIBLE', `("${stage.name}") ${cannotApprove(id)}`],
      ),
    );
  });

function eachItem(
  order: Order,
  circumstances: Circumstances,
  check: (item: Item, component: ComponentRow) => Finding[],
): SubmissionProblem[] {
  return pinnedItems(order, circumstances).flatMap((item, index) => {
    const component = circumstances.components.get(item.componentId) as ComponentRow;
    const problems = at(`items[${index}]`, ...check(item, component));
    return problems.map((problem) => ({ ...problem, message: `(${component.cpn}) ${problem.message}` }));
  });
}

const checkComponents: Check = (order, circumstances) =>
  eachItem(order, circumstances, ({ action }, { id, isDeleted, phase, specs, categoryId }) => {
    if (isDeleted) return [['COMPONENT_DELETED', 'has been deleted']];
    const rival = circumstances.reservations.get(id);
    const misfits =
      action === 'release' ? specErrors(specs, circumstances.categories.get(categoryId) as Category) : [];
    return [
      rival !== undefined && ['COMPONENT_UNDER_REVIEW', `is in ${rival}, which is under way`],
      action === 'obsolete' && phase === 'Obsolete' && ['ALREADY_OBSOLETE', 'is already obsolete'],
      ...misfits.map(({ field, message }): Finding => [
        'SPEC_INVALID',
        `does not fit its category: ${field} ${message}`,
      ]),
    ];
  });

const checkProposals: Check = (order, circumstances) =>
  eachItem(order, circumstances, ({ action, standing, proposedStatus, proposedRevision }, component) => {
    const { revision, version, releasedVersion } = component;
    const revisesContent =
      order.type !== 'DCO' && action === 'release' && version !== (releasedVersion ?? version);
    return [
      !circumstances.statuses.some(({ id }) => id === standing.statusId) && [
        'STATUS_DELETED',
        `proposes the deleted status ${proposedStatus}`,
      ],
      isBefore(proposedRevision, revision) && [
        'REVISION_NOT_LATER',
        `cannot go back from ${revision} to ${proposedRevision}`,
      ],
      revisesContent &&
        proposedRevision === revision && [
          'REVISION_NOT_LATER',
          `was edited after its release, so it needs a revision after ${revision}`,
        ],
    ];
  });

const checkParts: Check = (order, circumstances) => {
  const proposed = new Map(
    pinnedItems(order, circumstances).map(({ componentId, standing }) => [componentId, standing.phase]),
  );
  const rank = (phase: LifecyclePhase): number =>
    phase === 'Obsolete' ? -1 : LIFECYCLE_PHASES.indexOf(phase);
  return eachItem(order, circumstances, ({ standing }, { id }) =>
    (circumstances.parts.get(id) ?? []).map((part): Finding => {
      const phase = proposed.get(part.id) ?? part.phase;
      return (
        rank(phase) < rank(standing.phase) && [
          'PART_NOT_MATURE',
          `cannot be in ${standing.phase} while its part ${part.cpn} is ${phase}`,
        ]
      );
    }),
  );
};

const checkMarks: Check = (order, circumstances) =>
  circumstances.policy.requireDecisionMarks ? missingMarks(order, circumstances) : [];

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
export const problemsOf: Check = (order, circumstances) =>
  CHECKS.flatMap((check) => check(order, circumstances));
