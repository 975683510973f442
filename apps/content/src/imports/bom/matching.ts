import type { Component } from '@countersign/contracts';
import { type Findings, quoted } from '../files/findings';
import { textOf } from './cells';
import { type Part, specOf } from './part';

export type ExistingComponent = Pick<
  Component,
  'id' | 'cpn' | 'name' | 'description' | 'sources' | 'specs' | 'isDeleted'
>;

/** An existing component, or else the part number that a new one keeps. */
export type Match = { existing: ExistingComponent } | { existing?: undefined; cpn?: string };

/** What a row says, beside what a component says of the same thing. */
type Pair = [row: string, component: string];

const lower = (text = ''): string => textOf(text).toLowerCase();
const isConflict = ([ours, theirs]: Pair): boolean => ours !== '' && theirs !== '' && ours !== theirs;

function specPairs(part: Part, existing: ExistingComponent, names: string[]): Pair[] {
  return names.map((name) => {
    const { value = '', unit = '' } = existing.specs.find((spec) => lower(spec.name) === name) ?? {};
    const ours = specOf(part, name);
    return [ours, ours === textOf(value) ? ours : textOf(`${value} ${unit}`)];
  });
}

function pairsByNumber(part: Part, existing: ExistingComponent): Pair[] {
  const makers = existing.sources
    .filter(({ mpn }) => lower(mpn) === lower(part.mpn))
    .map((each) => lower(each.manufacturer));
  const maker = lower(part.manufacturer);
  const described = part.isMpnDoubtful ? specPairs(part, existing, ['value', 'footprint']) : [];
  return [[maker, makers.includes(maker) ? maker : (makers[0] ?? '')], ...described];
}

function pairsByName(part: Part, existing: ExistingComponent): Pair[] {
  const names = new Set([...part.specs, ...existing.specs].map(({ name }) => lower(name)));
  const source: Pair = [lower(part.mpn), lower(existing.sources[0]?.mpn)];
  return [
    source,
    [part.description, textOf(existing.description ?? '')],
    ...specPairs(part, existing, [...names]),
  ];
}

/** Those that contradict the row in nothing; and if some of them say exactly what it says, only those. */
function fitting(
  candidates: ExistingComponent[],
  pairsOf: (existing: ExistingComponent) => Pair[],
): ExistingComponent[] {
  const compatible = candidates.filter((existing) => !pairsOf(existing).some(isConflict));
  const exact = compatible.filter((existing) => pairsOf(existing).every(([ours, theirs]) => ours === theirs));
  return exact.length > 0 ? exact : compatible;
}

function contradicts(part: Part, { name, sources }: ExistingComponent): boolean {
  if (part.mpn && sources.length > 0) return !sources.some(({ mpn }) => lower(mpn) === lower(part.mpn));
  return part.isNamed && part.name !== textOf(name);
}

/** Finds the components that rows mean, among those of a library that could be meant. */
export class PartMatcher {
  private readonly byCpn: Map<string, ExistingComponent>;
  private readonly byMpn: Map<string, { existing: ExistingComponent }[]>;
  private readonly byName: Map<string, ExistingComponent[]>;
  private readonly byWording: Map<string, ExistingComponent[]>;

  constructor(
    components: ExistingComponent[],
    private readonly keepsCpns: boolean,
    private readonly findings: Findings,
  ) {
    const living = components.filter(({ isDeleted }) => !isDeleted);
    const sources = living.flatMap((existing) =>
      [...new Set(existing.sources.map(({ mpn }) => lower(mpn)))].map((mpn) => ({ mpn, existing })),
    );
    this.byCpn = new Map(components.map((existing) => [lower(existing.cpn), existing]));
    this.byMpn = Map.groupBy(sources, ({ mpn }) => mpn);
    this.byName = Map.groupBy(living, ({ name }) => textOf(name));
    this.byWording = Map.groupBy(living, (existing) => wordingOf(existing, existing.sources[0]?.mpn));
  }

  match(part: Part & { row: number }): Match {
    const { row, cpn, name } = part;
    const holder = this.byCpn.get(lower(cpn));
    if (holder && !holder.isDeleted && !contradicts(part, holder)) return { existing: holder };
    if (holder) {
      const state = holder.isDeleted ? 'was deleted' : `is ${quoted(holder.name)}`;
      this.findings.warn(
        `Row ${row}: in this library ${holder.cpn} ${state}, so the row's CPN was not used.`,
      );
    }
    if (!name)
      this.findings.refuse(
        `Row ${row}: no component has the CPN ${quoted(cpn)}, and the row has no name for a new one.`,
      );

    const kept = cpn && !holder && this.keepsCpns ? cpn : undefined;
    // A part number of its own sets a row apart from components that merely have its name.
    const [existing, ...others] = kept && !part.mpn ? [] : this.candidatesFor(part);
    if (existing && others.length > 0) {
      const cpns = [existing, ...others]
        .slice(0, 5)
        .map((each) => each.cpn)
        .join(', ');
      this.findings.refuse(
        `Row ${row}: ${quoted(part.mpn || name)} fits ${cpns}; say which in a CPN column.`,
      );
    }
    return existing ? { existing } : { cpn: kept };
  }

  private candidatesFor(part: Part): ExistingComponent[] {
    // A look-up, so that ten thousand rows of one name are not each compared with ten thousand components.
    const twins = this.byWording.get(wordingOf(part, part.mpn));
    if (part.mpn) {
      const sourced =
        (twins?.length === 1 && part.isMpnDoubtful && twins) ||
        this.byMpn.get(lower(part.mpn))?.map(({ existing }) => existing);
      // A column that is just called "Part number" may hold the library's own.
      const numbered = this.byCpn.get(lower(part.mpn));
      if (!sourced) return numbered && !numbered.isDeleted ? [numbered] : [];
      return fitting(sourced, (existing) => pairsByNumber(part, existing));
    }
    if (twins) return twins;
    // "10k" alone does not mean the one 10k resistor that happens to have a source.
    const namesakes = (this.byName.get(part.name) ?? []).filter(
      ({ sources }) => part.isNamed || sources.length === 0,
    );
    return fitting(namesakes, (existing) => pairsByName(part, existing));
  }
}

function wordingOf(
  { name, description, specs }: Pick<ExistingComponent, 'name' | 'description' | 'specs'>,
  mpn = '',
): string {
  return JSON.stringify([
    name,
    description ?? '',
    lower(mpn),
    specs.map((spec) => [spec.name, spec.value]).sort(),
  ]);
}
