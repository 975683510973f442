import type { Permission } from '@countersign/access';
import type { GoverningReason, PartChange } from '@countersign/contracts';
import type { Reason } from '../hardware/change-orders/marks';
import { TARGET_READERS } from './targets';

export interface Reader {
  can(permission: Permission): boolean;
  /** Of components, categories and labels. */
  names: ReadonlyMap<string, string>;
}

const CHANGES: Record<PartChange, string> = {
  added: 'added to',
  removed: 'removed from',
  changed: 'changed in',
};

function relationOf({ scopeType, isFormer }: Reason): string {
  if (scopeType === 'label') return 'has';
  return isFormer ? 'was in' : 'is in';
}

/** A reason in words, naming only what the reader may see. */
export function explain(reason: Reason, { can, names }: Reader): Omit<GoverningReason, 'removedByName'> {
  const { componentId, scopeType, scopeId, removal, change } = reason;
  const seesBoms = can('assemblies.read') && can('components.read');
  const isInherited = reason.assemblyIds.length > 0;
  const assemblyIds = seesBoms ? reason.assemblyIds : [];
  const seesScope =
    scopeType === 'component' && (isInherited || change) ? seesBoms : can(TARGET_READERS[scopeType]);

  const nameOf = (id: string): string | undefined => (can('components.read') ? names.get(id) : undefined);
  const subject = change
    ? `${(seesBoms && nameOf(componentId)) || 'A part'}, which is ${CHANGES[change.kind]} ${nameOf(change.itemId) ?? 'an item'},`
    : (nameOf(componentId) ?? 'The component');
  const assembly = names.get(assemblyIds.at(-1) ?? '') ?? 'an assembly';
  const scopeName = seesScope && names.get(scopeId);
  const predicate =
    scopeType === 'component'
      ? 'is named by the decision'
      : `${relationOf(reason)} ${scopeName ? `the ${scopeType} "${scopeName}"` : `a governed ${scopeType}`}`;
  const sentence = isInherited
    ? `${subject} is part of ${assembly}, which ${predicate}`
    : `${subject} ${predicate}`;
  return {
    componentId: change && !seesBoms ? change.itemId : componentId,
    partChange: change?.kind ?? null,
    itemComponentId: change?.itemId ?? null,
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
