import { differences, errorCode, type LibraryFeatures, type ReviewPolicy } from '@countersign/contracts';

export const featureDisabled = errorCode(
  'FEATURE_DISABLED',
  422,
  'The library has the feature switched off.',
);

export interface LibraryRules {
  features: LibraryFeatures;
  policy: ReviewPolicy;
}

export type RulesEvent =
  | { type: 'FeaturesSwitched'; changes: Partial<LibraryFeatures> }
  | { type: 'ReviewPolicyChanged'; changes: Partial<ReviewPolicy> };

export const DEFAULT_RULES: LibraryRules = {
  features: {
    customPartNumbers: true,
    directPromotion: false,
    strictDesignators: false,
    uniqueSources: false,
    revisionScheme: '1.A',
  },
  policy: {
    allowSelfApproval: false,
    requireItems: false,
    requireTemplate: false,
    requireMatureParts: false,
    requireDecisionMarks: false,
    protectReleased: false,
    editorsAreAuthors: false,
  },
};

export function evolve(rules: LibraryRules, event: RulesEvent): LibraryRules {
  return event.type === 'FeaturesSwitched'
    ? { ...rules, features: { ...rules.features, ...event.changes } }
    : { ...rules, policy: { ...rules.policy, ...event.changes } };
}

export function switchFeatures(
  { features }: LibraryRules,
  requested: Partial<LibraryFeatures>,
): RulesEvent[] {
  const changes = differences(features, requested);
  return changes ? [{ type: 'FeaturesSwitched', changes }] : [];
}

export function setPolicy({ policy }: LibraryRules, requested: Partial<ReviewPolicy>): RulesEvent[] {
  const changes = differences(policy, requested);
  return changes ? [{ type: 'ReviewPolicyChanged', changes }] : [];
}
