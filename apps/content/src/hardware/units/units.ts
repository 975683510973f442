import { convert, getMeasureKind, type Length, MeasureKind } from 'convert';

/** Without a unit, a number of pieces. */
export interface Amount {
  quantity: number;
  unit: string | null;
}

const PIECES = /^(-|n\/a|ea|each|pcs?|pieces?|units?|stk?|stück)\.?$/i;

/** What a BOM measures. The library knows more, such as temperatures, whose amounts make no sum. */
const MEASURES = new Set([
  MeasureKind.Length,
  MeasureKind.Area,
  MeasureKind.Volume,
  MeasureKind.Mass,
  MeasureKind.Time,
]);

export const isPieces = (unit: string | null): boolean => !unit || PIECES.test(unit);

/** Spellings that are usual in BOMs, and that the library lacks. */
const ALIASES = new Map([
  ['um', 'µm'],
  ['ug', 'µg'],
  ['ul', 'µl'],
  ['cc', 'cm3'],
  ['mtr', 'm'],
  ['ltr', 'l'],
]);

/** Case matters, since Mm is not mm. Only a system that writes everything in capitals means m by M, and mL by ML. */
function spellingsOf(unit: string): string[] {
  const written = unit.replace(/\.$/, '');
  const lower = written.toLowerCase();
  const alias = ALIASES.get(lower);
  if (alias) return [alias];
  return written === written.toUpperCase() ? [lower, written] : [written, lower];
}

/** Amounts can be added if their units have the same dimension. A unit that is not known, such as reel, is its own. */
function measureOf(unit: string | null): { dimension: string; symbol?: Length } {
  if (!unit || isPieces(unit)) return { dimension: 'pieces' };
  for (const symbol of spellingsOf(unit)) {
    const kind = getMeasureKind(symbol);
    // The library's types want both units of a conversion to be of one measure that is known when compiling.
    if (kind !== undefined && MEASURES.has(kind))
      return { dimension: MeasureKind[kind], symbol: symbol as Length };
  }
  return { dimension: `unit ${unit.toLowerCase()}` };
}

export const isMeasure = (unit: string): boolean => measureOf(unit).symbol !== undefined;

/** Undefined if the amount cannot be given in that unit. */
export function amountIn({ quantity, unit }: Amount, wanted: string | null): number | undefined {
  if (unit === wanted) return quantity;
  const [from, to] = [measureOf(unit), measureOf(wanted)];
  if (from.dimension !== to.dimension) return undefined;
  return from.symbol && to.symbol ? convert(quantity, from.symbol).to(to.symbol) : quantity;
}

export const isConvertible = (unit: string | null, other: string | null): boolean =>
  amountIn({ quantity: 1, unit }, other) !== undefined;

const larger = (unit: string | null, other: string | null): string | null =>
  (amountIn({ quantity: 1, unit: other }, unit) as number) > 1 ? other : unit;

/** One total for each dimension: in the preferred unit where that fits, and otherwise in the largest that is used. */
export function totals(amounts: Amount[], preferred: string | null = null): Amount[] {
  return [...Map.groupBy(amounts, ({ unit }) => measureOf(unit).dimension).values()].map((addable) => {
    const largest = addable.map(({ unit }) => unit).reduce(larger);
    const unit = preferred && isConvertible(largest, preferred) ? preferred : largest;
    return { quantity: addable.reduce((sum, amount) => sum + (amountIn(amount, unit) as number), 0), unit };
  });
}

/** Version 0.1.0 had no units, and its importer ended a line's notes with one. Its lines and exports still say so. */
const UNIT_NOTE = /(?:^|; )Unit: ([^;\s](?:[^;\n]{0,48}[^;\s])?)$/;

export const unitInNotes = (notes: string | null): string | undefined => UNIT_NOTE.exec(notes ?? '')?.[1];
export const withoutUnitNote = (notes: string | null): string | null => notes?.replace(UNIT_NOTE, '') || null;
