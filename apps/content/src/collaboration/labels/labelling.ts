import { invalid, MAX_LABELS_PER_SUBJECT } from '@countersign/contracts';
import { v5 as derivedUuid } from 'uuid';

/** The labels that one subject carries. It is a stream of its own, so labelling never makes a new version of the subject. */
export interface Labelling {
  subjectId: string;
  labelIds: string[];
}

export interface Relabelled {
  type: 'Relabelled';
  subjectId: string;
  attached: string[];
  detached: string[];
}

const NAMESPACE = '6f0b5f0e-52c1-4c0b-8a43-3d1f6c9a7e21';

export const labellingIdOf = (subjectId: string): string => derivedUuid(subjectId, NAMESPACE);

export const initialState: Labelling = { subjectId: '', labelIds: [] };

export function evolve({ labelIds }: Labelling, { subjectId, attached, detached }: Relabelled): Labelling {
  return { subjectId, labelIds: [...labelIds.filter((id) => !detached.includes(id)), ...attached] };
}

export function relabel({ subjectId, labelIds }: Labelling, wantedIds: string[]): Relabelled[] {
  const wanted = new Set(wantedIds);
  if (wanted.size > MAX_LABELS_PER_SUBJECT)
    throw invalid('tags', `must number at most ${MAX_LABELS_PER_SUBJECT} on one subject`);
  const attached = [...wanted].filter((id) => !labelIds.includes(id));
  const detached = labelIds.filter((id) => !wanted.has(id));
  return attached.length + detached.length > 0 ? [{ type: 'Relabelled', subjectId, attached, detached }] : [];
}
