import type { PackageDocument } from '@countersign/contracts';

/** Something that a package would hold for another caller, or for a smaller BOM. */
export interface Omission {
  what: 'bom' | 'bom_tree' | 'approvals' | 'decisions' | 'names';
  explanation: string;
}

/** One part of a package. What it does not hold it names, so that nobody takes it to be absent. */
export interface Section {
  documents: (PackageDocument & { holds: string })[];
  omissions: Omission[];
}

export const leftOut = (what: Omission['what'], explanation: string): Section => ({
  documents: [],
  omissions: [{ what, explanation }],
});
