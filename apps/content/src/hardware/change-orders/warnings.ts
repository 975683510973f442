import type { ReviewPolicy, Warning } from '@countersign/contracts';
import type { ComponentState } from '../components/component';
import { CONTENT_FIELDS, isSameContent } from '../components/content';
import type { Snapshot } from '../releases/snapshot';
import type { Order } from './change-order';
import type { ComparedBaselines } from './changed-parts';
import { type GoverningDecisions, unmarked } from './marks';
import type { Immaturity } from './maturity';

export interface WarningFacts extends ComparedBaselines, GoverningDecisions {
  policy: ReviewPolicy;
  /** The items and all of their parts, as they are now. */
  components: ReadonlyMap<string, ComponentState>;
  immaturities: Immaturity[];
  editorIds: string[];
}

type Check = (order: Order, facts: WarningFacts) => Warning[];

export const warning = (code: string, message: string, more: Partial<Warning> = {}): Warning => ({
  code,
  message,
  componentId: null,
  userId: null,
  policy: null,
  isBlocking: false,
  ...more,
});

/** A library that has no template for the order cannot be expected to use one. */
export function outlineWarnings(order: Order, policy: ReviewPolicy, hasTemplate: boolean): Warning[] {
  const lacksItems = !policy.requireItems && order.items.length === 0;
  const lacksTemplate = !policy.requireTemplate && !order.templateId && hasTemplate;
  return [
    lacksItems && warning('ITEMS_REQUIRED', `${order.con} has no items.`, { policy: 'requireItems' }),
    lacksTemplate &&
      warning('TEMPLATE_REQUIRED', `${order.con} follows none of the library’s templates.`, {
        policy: 'requireTemplate',
      }),
  ].filter((each) => each !== false);
}

export const unmarkedDecisions: Check = (order, facts) =>
  (facts.policy.requireDecisionMarks ? [] : unmarked(order, facts)).map(({ code, name }) =>
    warning(
      code,
      code === 'MARK_OUTDATED'
        ? `What is governed by ${name} has changed since it was marked.`
        : `${order.con} does not say whether it complies with ${name}.`,
      { policy: 'requireDecisionMarks' },
    ),
  );

/** With the policy on, these are a draft's problems. After submission they are warnings again, and stop the release. */
export const immatureReleases: Check = ({ status }, { policy, immaturities }) =>
  (policy.requireMatureParts && status === 'draft' ? [] : immaturities).map(
    ({ code, componentId, cpn, phase, cause }) =>
      warning(code, `${cpn} would be in ${phase} while ${cause}.`, {
        componentId,
        policy: 'requireMatureParts',
        isBlocking: policy.requireMatureParts,
      }),
  );

export const reviewingEditors: Check = ({ stages }, { policy, editorIds }) =>
  (policy.allowSelfApproval ? [] : stages).flatMap(({ name, reviewers }) =>
    reviewers
      .filter(({ id }) => editorIds.includes(id))
      .map(({ id, decision }) =>
        warning('EDITOR_IS_REVIEWER', `A reviewer of the stage "${name}" edited what is under review.`, {
          userId: id,
          policy: 'editorsAreAuthors',
          isBlocking: policy.editorsAreAuthors && decision === 'pending',
        }),
      ),
  );

const FIELD_NAMES: Record<string, string> = { categoryId: 'category', lines: 'BOM' };

export const editsLeftUnreleased: Check = (_, { comparisons, snapshots, components }) =>
  comparisons.flatMap(({ item: { componentId, action }, to }) => {
    const working = components.get(componentId) as ComponentState;
    const fields = CONTENT_FIELDS.filter(
      (field) => !isSameContent(snapshots.get(to) as Snapshot, working, [field]),
    ).map((field) => FIELD_NAMES[field] ?? field);
    if (fields.length === 0) return [];
    const cause =
      action === 'obsolete'
        ? 'making a part obsolete releases no edit'
        : 'a DCO releases only the name, the description and the files';
    return warning(
      'EDITS_NOT_RELEASED',
      `The edits to the ${fields.join(', ')} of ${working.cpn} stay unreleased, because ${cause}.`,
      { componentId },
    );
  });

/** How a part enters the baseline, if that is not simply as it is now. */
function surpriseIn(held: Snapshot, assembly: Snapshot, now: ComponentState, isItem: boolean): Warning[] {
  const { id: componentId, cpn, revision } = held;
  const said = (code: string, message: string): Warning[] => [warning(code, message, { componentId })];
  const newest = now.lastRelease?.version ?? now.version;
  if (isItem || newest > held.version)
    return said(
      'NEWER_PART_LEFT_OUT',
      `${assembly.cpn} ${assembly.revision} keeps ${cpn} as it was at ${revision}, version ${held.version}. ` +
        `Only a new revision of ${assembly.cpn} takes the newer one.`,
    );
  if (held.state === 'unreleased')
    return said('PART_UNRELEASED', `${cpn} has never been released, so it enters as its working copy.`);
  return now.state === 'modified'
    ? said('PART_MODIFIED', `${cpn} enters as its last release, ${revision}, without the edits made since.`)
    : [];
}

export const surprisingParts: Check = ({ con, submittedAt }, { comparisons, snapshots, components }) => {
  const itemIds = new Set(comparisons.map(({ item }) => item.componentId));
  const reached = new Set(comparisons.map(({ to }) => to));
  const assemblies = comparisons
    .filter(({ item }) => item.action === 'release')
    .map(({ to }) => snapshots.get(to) as Snapshot);
  const warnings: Warning[] = [];
  for (const assembly of assemblies)
    for (const { componentId, snapshotId } of assembly.lines) {
      if (reached.has(snapshotId)) continue;
      reached.add(snapshotId);
      const [held, now] = [
        snapshots.get(snapshotId) as Snapshot,
        components.get(componentId) as ComponentState,
      ];
      assemblies.push(held);
      if (submittedAt && now.updatedAt > submittedAt)
        warnings.push(
          warning(
            'PART_CHANGED',
            `${now.cpn} has changed since submission; ${con} releases it as it was then.`,
            {
              componentId,
            },
          ),
        );
      else warnings.push(...surpriseIn(held, assembly, now, itemIds.has(componentId)));
    }
  return warnings;
};
