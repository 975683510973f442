import {
  type Category,
  type ComponentStatus,
  differences,
  errorCode,
  type FieldError,
  type LibraryFeatures,
  type RevisionStep,
  type Spec,
  versionConflict,
} from '@countersign/contracts';
import { definitionOf, missingValues, refuseAny, valueErrors } from '../attributes/attributes';
import { featureDisabled } from '../library-rules/library-rules';
import { type ComponentDetails, type ComponentEvent, type ComponentState, initialState } from './component';
import { nextRevision } from './revisions';

const changeOrderRequired = errorCode(
  'CHANGE_ORDER_REQUIRED',
  409,
  'Only a released change order can do this.',
);

export type ComponentEdit = Partial<Pick<ComponentDetails, 'name' | 'description' | 'sources' | 'specs'>>;

/** What the library says about a component that is being made or edited. */
export interface EditRules {
  category: Category;
  status?: ComponentStatus;
  features: LibraryFeatures;
}

export function expectVersion({ cpn, version }: ComponentState, expected = version): void {
  if (expected !== version)
    throw versionConflict(
      `${cpn} is at version ${version}, not ${expected}; read it again before you edit it.`,
    );
}

export function specErrors(specs: Spec[], { attributes }: Category): FieldError[] {
  return [...valueErrors('specs', specs, attributes), ...missingValues('specs', specs, attributes)];
}

function fitSpecs(specs: Spec[], category: Category): Spec[] {
  refuseAny(specErrors(specs, category));
  return specs.map((spec) => ({
    ...spec,
    unit: spec.unit || definitionOf(spec.name, category.attributes)?.unit,
  }));
}

function assertInDesign({ cpn, phase }: ComponentState, what: string): void {
  if (phase !== 'Design')
    throw changeOrderRequired(`${cpn} is past Design, so only a change order can change its ${what}.`);
}

function changesTo(
  component: ComponentState,
  requested: ComponentEdit,
  { category, status, features }: EditRules,
): Partial<ComponentDetails> | undefined {
  if (status && status.id !== component.statusId) {
    assertInDesign(component, 'status');
    if (status.phase !== 'Design' && !features.directPromotion)
      throw changeOrderRequired(
        `A component becomes ${status.name} through a change order, unless the library has directPromotion on.`,
      );
  }
  // A category's rules may have been tightened since; that must not stop an edit of something else.
  const specs = category.id === component.categoryId ? requested.specs : (requested.specs ?? component.specs);
  return differences<ComponentDetails>(component, {
    ...requested,
    specs: specs && fitSpecs(specs, category),
    categoryId: category.id,
    statusId: status?.id,
    phase: status?.phase,
  });
}

/** The details with which a component begins. */
export function firstDetails(
  { cpn, ...requested }: ComponentEdit & { cpn?: string },
  rules: EditRules,
): Partial<ComponentDetails> {
  if (cpn && !rules.features.customPartNumbers)
    throw featureDisabled(`Leave out the part number "${cpn}": this library has customPartNumbers off.`);
  return changesTo(initialState, { ...requested, specs: requested.specs ?? [] }, rules) ?? {};
}

export function edit(
  component: ComponentState,
  requested: ComponentEdit,
  rules: EditRules,
): ComponentEvent[] {
  const changes = changesTo(component, requested, rules);
  return changes ? [{ type: 'ComponentEdited', changes }] : [];
}

export function revise(component: ComponentState, step?: RevisionStep): ComponentEvent[] {
  assertInDesign(component, 'revision');
  return [{ type: 'ComponentRevised', revision: nextRevision(component.revision, step) }];
}
