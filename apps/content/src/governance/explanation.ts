import type { Permission } from '@countersign/access';
import type { GoverningReason } from '@countersign/contracts';
import type { Reason } from '../hardware/change-orders/marks';
import { TARGET_READERS } from './targets';

export interface Reader {
  can(permission: Permission): boolean;
  /** Of components, categories and labels. */
  names: ReadonlyMap<string, string>;
}

const RELATIONS = { category: 'is in', label: 'has' };

/** A reason in words, naming only what the reader may see. */
export function explain(reason: Reason, { can, names }: Reader): Omit<GoverningReason, 'removedByName'> {
  const { componentId, scopeType, scopeId, removal } = reason;
  const isInherited = reason.assemblyIds.length > 0;
  const assemblyIds = can('assemblies.read') && can('components.read') ? reason.assemblyIds : [];
  const seesScope =
    scopeType === 'component' && isInherited ? assemblyIds.length > 0 : can(TARGET_READERS[scopeType]);

  const subject = (can('components.read') && names.get(componentId)) || 'The component';
  const assembly = names.get(assemblyIds.at(-1) ?? '') ?? 'an assembly';
  const scopeName = seesScope && names.get(scopeId);
  const predicate =
    scopeType === 'component'
      ? 'is named by the decision'
      : `${RELATIONS[scopeType]} ${scopeName ? `the ${scopeType} "${scopeName}"` : `a governed ${scopeType}`}`;
  const sentence = isInherited
    ? `${subject} is part of ${assembly}, which ${predicate}`
    : `${subject} ${predicate}`;
  return {
    componentId,
    scopeType,
    scopeId: seesScope ? scopeId : null,
    isInherited,
    assemblyIds,
    removedAt: removal?.removedAt ?? null,
    removedById: removal?.removedById ?? null,
    explanation: removal
      ? `Until ${removal.removedAt.slice(0, 10)}: ${sentence}. That counts until the next release.`
      : `${sentence}.`,
  };
}
