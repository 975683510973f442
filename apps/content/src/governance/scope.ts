import type { Permission } from '@countersign/access';
import {
  type DecisionStatus,
  invalid,
  invalidTransition,
  type ScopeType,
  versionConflict,
} from '@countersign/contracts';
import { isProposal } from '../knowledge/decisions/decision';

export interface Target {
  type: ScopeType;
  id: string;
}

/** What one decision governs. It is a stream of its own: the decision's words are immutable, but a library grows. */
export interface Scope {
  decisionId: string;
  version: number;
  targets: Target[];
}

export interface ScopeChanged {
  type: 'ScopeChanged';
  decisionId: string;
  added: Target[];
  removed: Target[];
  note?: string;
  inheritedFromId?: string;
}

export const initialState: Scope = { decisionId: '', version: 0, targets: [] };

function without(targets: Target[], others: Target[]): Target[] {
  const ids = new Set(others.map(({ id }) => id));
  return targets.filter(({ id }) => !ids.has(id));
}

export function evolve({ targets, version }: Scope, { decisionId, added, removed }: ScopeChanged): Scope {
  return { decisionId, version: version + 1, targets: [...without(targets, removed), ...added] };
}

export interface Rescoping {
  /** For each type that is given, all of its targets. */
  requested: Partial<Record<ScopeType, string[]>>;
  note?: string;
  version?: number;
}

export function rescope(
  scope: Scope,
  status: DecisionStatus,
  { requested, note, version = scope.version }: Rescoping,
): ScopeChanged[] {
  if (version !== scope.version)
    throw versionConflict(`The scope is at version ${scope.version}, not ${version}; read it again.`);
  const listed = (Object.keys(requested) as ScopeType[]).flatMap((type) =>
    [...new Set(requested[type])].map((id) => ({ type, id })),
  );
  const added = without(listed, scope.targets);
  const removed = without(scope.targets, listed).filter(({ type }) => requested[type]);
  if (added.length + removed.length === 0) return [];

  if (status !== 'ACCEPTED' && !isProposal({ status }))
    throw invalidTransition(`Cannot change the scope of a decision that is ${status}.`);
  if (status === 'ACCEPTED' && removed.length > 0 && !note)
    throw invalid('note', 'must say why an accepted decision is to govern less');
  return [{ type: 'ScopeChanged', decisionId: scope.decisionId, added, removed, note }];
}

/** Without any of these, no change of scope is allowed, whatever its input. */
export const RESCOPING_PERMISSIONS: Permission[] = [
  'org:decisions:update',
  'org:decisions:accept',
  'org:decisions:deprecate',
];

/** To widen an accepted decision is to accept it for something more, and to narrow it is to retire it in part. */
export function permissionsFor({ added, removed }: ScopeChanged, status: DecisionStatus): Permission[] {
  if (status !== 'ACCEPTED') return ['org:decisions:update'];
  return [
    ...(added.length > 0 ? (['org:decisions:accept'] as const) : []),
    ...(removed.length > 0 ? (['org:decisions:deprecate'] as const) : []),
  ];
}

/** A successor takes on all that its predecessor governed, so that superseding frees nothing in passing. */
export function inherit({ decisionId, targets }: Scope, predecessor: Scope): ScopeChanged[] {
  const added = without(predecessor.targets, targets);
  if (added.length === 0) return [];
  return [{ type: 'ScopeChanged', decisionId, added, removed: [], inheritedFromId: predecessor.decisionId }];
}
