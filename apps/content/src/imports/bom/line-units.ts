import { isDeepStrictEqual } from 'node:util';
import type { BomLinePlan } from '@countersign/contracts';
import type { Line as StoredLine } from '../../hardware/components/content';
import { amountIn, isConvertible, isPieces, withoutUnitNote } from '../../hardware/units/units';
import type { Line } from './read-bom';

type PartUnits = ReadonlyMap<string, string>;

/** The unit of each new part, by its index: that of its first row, if all of its rows can be given in that. */
export function unitsOfParts(lines: Line[]): Map<number, string> {
  const units = new Map<number, string>();
  for (const [part, own] of Map.groupBy(lines, (line) => line.part)) {
    const unit = own[0]?.unit;
    if (unit && !isPieces(unit) && own.every((line) => isConvertible(line.unit, unit))) units.set(part, unit);
  }
  return units;
}

/** A row need not say "each" of a part that is counted anyway. */
export function planOf(
  { row, level, part, unit, ...line }: Line,
  componentId: string,
  partUnits: PartUnits,
): BomLinePlan {
  const goesWithoutSaying = !unit || (isPieces(unit) && isPieces(partUnits.get(componentId) ?? null));
  return { ...line, componentId, ...(!goesWithoutSaying && { unit }) };
}

/** Whether a file says what a BOM already holds, though a unit is spelt otherwise or is no longer in the notes. */
export function restates(plans: BomLinePlan[], lines: StoredLine[], partUnits: PartUnits): boolean {
  const unitOf = ({ unit, componentId }: BomLinePlan): string | null =>
    unit ?? partUnits.get(componentId) ?? null;
  const restOf = ({ unit, notes = null, ...rest }: BomLinePlan): object => ({
    ...rest,
    notes: withoutUnitNote(notes),
  });
  return (
    plans.length === lines.length &&
    plans.every((plan, index) => {
      const line = lines[index] as StoredLine;
      return (
        amountIn({ quantity: 1, unit: unitOf(plan) }, unitOf(line)) === 1 &&
        isDeepStrictEqual(restOf(plan), restOf(line))
      );
    })
  );
}
