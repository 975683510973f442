import {
  type Category,
  type ComponentStatus,
  differences,
  errorCode,
  type FieldError,
  invalid,
  invalidTransition,
  type LibraryFeatures,
  type RevisionStep,
  type Spec,
  versionConflict,
} from '@countersign/contracts';
import { definitionOf, missingValues, refuseAny, valueErrors } from '../attributes/attributes';
import { featureDisabled } from '../library-rules/library-rules';
import {
  asReleased,
  type ComponentDetails,
  type ComponentEvent,
  type ComponentState,
  initialState,
  isPromotion,
} from './component';
import { isSameContent } from './content';
import { nextRevision, schemeOf } from './revisions';

const changeOrderRequired = errorCode(
  'CHANGE_ORDER_REQUIRED',
  409,
  'Only a released change order can do this.',
);

export type ComponentEdit = Partial<
  Pick<ComponentDetails, 'name' | 'description' | 'unit' | 'sources' | 'specs' | 'files' | 'revision'>
>;

/** What the library says about a component that is being made or edited. */
export interface EditRules {
  category: Category;
  status?: ComponentStatus;
  features: LibraryFeatures;
  /** Whether the caller may state that a part was already released in another system. */
  mayMoveIn?: boolean;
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

function checkRevision(
  component: ComponentState,
  revision: string,
  { revisionScheme }: LibraryFeatures,
): void {
  assertInDesign(component, 'revision');
  if (component.lastRelease)
    throw changeOrderRequired(
      `${component.cpn} has been released, so use revise or a change order for its revision.`,
    );
  if (schemeOf(revision) !== revisionScheme)
    throw invalid(
      'revision',
      `must follow the library’s revisionScheme, which begins with ${revisionScheme}`,
    );
}

function changesTo(
  component: ComponentState,
  requested: ComponentEdit,
  { category, status, features, mayMoveIn }: EditRules,
): Partial<ComponentDetails> | undefined {
  if (requested.revision) checkRevision(component, requested.revision, features);
  if (status && status.id !== component.statusId) {
    assertInDesign(component, 'status');
    if (status.phase !== 'Design' && !features.directPromotion && !(requested.revision && mayMoveIn))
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
  const revision = rules.features.revisionScheme;
  const details = changesTo(
    { ...initialState, revision },
    { ...requested, specs: requested.specs ?? [] },
    rules,
  );
  return revision === initialState.revision ? { ...details } : { revision, ...details };
}

/** A part that was released in Design, and edited since, cannot be promoted under the same revision. */
function needsNewRevision(component: ComponentState, changes: Partial<ComponentDetails>): boolean {
  const edited = { ...component, ...changes };
  if (!component.lastRelease || !isPromotion(component, edited) || edited.phase === 'Obsolete') return false;
  const released = asReleased(component);
  return released.revision === edited.revision && !isSameContent(released, edited);
}

export function edit(
  component: ComponentState,
  requested: ComponentEdit,
  rules: EditRules,
): ComponentEvent[] {
  const changes = changesTo(component, requested, rules);
  if (!changes) return [];
  const revised = needsNewRevision(component, changes) && { revision: nextRevision(component.revision) };
  return [{ type: 'ComponentEdited', changes: { ...changes, ...revised } }];
}

export function revise(component: ComponentState, step?: RevisionStep): ComponentEvent[] {
  assertInDesign(component, 'revision');
  return [{ type: 'ComponentRevised', revision: nextRevision(component.revision, step) }];
}

export function discardChanges({ cpn, state }: ComponentState): ComponentEvent[] {
  if (state === 'unreleased')
    throw invalidTransition(`${cpn} has never been released, so there is no release to go back to.`);
  return state === 'modified' ? [{ type: 'ChangesDiscarded' }] : [];
}
