import { isDeepStrictEqual } from 'node:util';
import {
  type BomLinePlan,
  type FieldError,
  invalid,
  type LibraryFeatures,
  MAX_BOM_LINES,
} from '@countersign/contracts';
import { keyOf, refuseAny } from '../attributes/attributes';
import type { ComponentEvent, ComponentState } from '../components/component';
import type { Line } from '../components/content';
import { unitInNotes } from '../units/units';

/** A line keeps the unit that its part had when it was written, so a later change of that leaves the amount alone. */
function lineFrom(plan: BomLinePlan, partUnits: ReadonlyMap<string, string>): Line {
  const { componentId, designators = [], doNotPopulate = false, notes = null } = plan;
  const {
    quantity = designators.length || 1,
    unit = unitInNotes(notes) ?? partUnits.get(componentId) ?? null,
  } = plan;
  return { componentId, quantity, unit, designators, doNotPopulate, notes };
}

function quantityErrors(lines: Line[]): FieldError[] {
  return lines.flatMap(({ quantity, doNotPopulate }, index) =>
    quantity > 0 || doNotPopulate
      ? []
      : { field: `lines[${index}].quantity`, message: 'must be above 0, unless the line is not populated' },
  );
}

function designatorErrors(lines: Line[]): FieldError[] {
  const errors: FieldError[] = [];
  const seen = new Set<string>();
  for (const [index, { quantity, designators, doNotPopulate }] of lines.entries()) {
    const field = `lines[${index}].designators`;
    if (designators.length > 0 && designators.length !== quantity && !doNotPopulate)
      errors.push({
        field,
        message: `must number ${quantity}, as the quantity does, not ${designators.length}`,
      });
    for (const designator of designators) {
      if (seen.has(keyOf(designator))) errors.push({ field, message: `repeats ${designator}` });
      seen.add(keyOf(designator));
    }
  }
  return errors;
}

/** A part may be on several lines, as when only some of its places are populated. */
export function setLines(
  assembly: ComponentState,
  plans: BomLinePlan[],
  { strictDesignators }: LibraryFeatures,
  partUnits: ReadonlyMap<string, string> = new Map(),
): ComponentEvent[] {
  if (plans.length > MAX_BOM_LINES)
    throw invalid('lines', `must come to at most ${MAX_BOM_LINES} in one BOM`);
  const lines = plans.map((plan) => lineFrom(plan, partUnits));
  refuseAny([...quantityErrors(lines), ...(strictDesignators ? designatorErrors(lines) : [])]);
  return isDeepStrictEqual(lines, assembly.lines) ? [] : [{ type: 'BomSet', lines }];
}

/** The parts must be in the BOM that the caller has `seen`, so that a refusal tells nothing of any other. */
export function linesWithout(
  { cpn, lines }: ComponentState,
  componentIds: string[],
  seen: ComponentState,
): Line[] {
  const present = new Set(seen.lines.map(({ componentId }) => componentId));
  const unlisted = componentIds.find((id) => !present.has(id));
  if (unlisted) throw invalid('componentIds', `has ${unlisted}, which is not in the BOM of ${cpn}`);
  const removed = new Set(componentIds);
  return lines.filter(({ componentId }) => !removed.has(componentId));
}
