import type { Anchor, FieldDifference, PartDifferences } from '@countersign/contracts';
import { compare } from '../components/comparison';
import type { Snapshot, Snapshots } from './snapshot';

/** Two snapshots of one component. Without an earlier one, everything is new. */
export interface Comparison {
  from?: string;
  to: string;
}

const keyOf = ({ from, to }: Comparison): string => `${from} ${to}`;

export type RedlineRow = FieldDifference & Anchor;
export type RedlineEntry = Omit<PartDifferences, 'differences'> & Anchor & { differences: RedlineRow[] };

/** Compares baselines. It needs every snapshot below both sides. */
export class Redline {
  constructor(
    private readonly snapshots: Snapshots,
    private readonly seesBoms: boolean,
  ) {}

  /** What differs in the component itself. A row of the BOM is anchored to its part. */
  of({ from, to }: Comparison): RedlineRow[] {
    const parts = new Map([...this.partsOf(from), ...this.partsOf(to)]);
    const cpnOf = (componentId: string): string => this.read(parts.get(componentId) as string).cpn;
    return compare(from ? this.read(from) : undefined, this.read(to), cpnOf).map((difference) =>
      difference.componentId ? { ...difference, snapshotId: parts.get(difference.componentId) } : difference,
    );
  }

  /** For each comparison, what differs in the parts below it, from the top down. None repeats another of them. */
  below(tops: Comparison[]): RedlineEntry[][] {
    const listedAsTops = new Set(tops.map(keyOf));
    return tops.map((top) => {
      const reached = new Map([[keyOf(top), top]]);
      const changes: RedlineEntry[] = [];
      for (const assembly of reached.values())
        for (const part of this.partsToCompare(assembly)) {
          if (reached.has(keyOf(part)) || listedAsTops.has(keyOf(part))) continue;
          reached.set(keyOf(part), part);
          changes.push(this.entryFor(part, this.read(assembly.to).id));
        }
      return changes.filter(({ differences }) => differences.length > 0);
    });
  }

  entryFor(comparison: Comparison, assemblyId: string | null): RedlineEntry {
    const { id: componentId, cpn, name } = this.read(comparison.to);
    return {
      componentId,
      cpn,
      name,
      assemblyId,
      snapshotId: comparison.to,
      differences: this.of(comparison),
    };
  }

  /** A part that is added is one row of its assembly. Its content is listed too if no one has approved it. */
  private partsToCompare({ from, to }: Comparison): Comparison[] {
    const earlier = this.partsOf(from);
    return [...this.partsOf(to)]
      .map(([componentId, snapshotId]) => ({ from: earlier.get(componentId), to: snapshotId }))
      .filter((part) => (part.from ? part.from !== part.to : this.read(part.to).state === 'unreleased'));
  }

  private partsOf(snapshotId: string | undefined): Map<string, string> {
    const lines = snapshotId ? this.read(snapshotId).lines : [];
    return new Map(lines.map((line) => [line.componentId, line.snapshotId]));
  }

  private read(snapshotId: string): Snapshot {
    const snapshot = this.snapshots.get(snapshotId) as Snapshot;
    return this.seesBoms ? snapshot : { ...snapshot, lines: [] };
  }
}
