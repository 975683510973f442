import { nameConflict } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { keyOf } from '../attributes/attributes';
import { holderOfPartNumber } from './component.store';
import { takeNumbers } from './counters';

const DIGITS = 6;
const LIKE_OURS = /^([A-Z0-9]{1,10})-(\d{6,15})$/;

export interface NumberRequest {
  /** The category's code. */
  code: string;
  /** A part number that the component brings with it. */
  cpn?: string;
}

async function assertFree(db: Db, libraryId: string, cpns: string[]): Promise<void> {
  if (cpns.length === 0) return;
  const byKey = Map.groupBy(cpns, keyOf);
  const repeated = byKey.values().find(({ length }) => length > 1);
  if (repeated) throw nameConflict(`The part number ${repeated[0]} is given twice.`);
  const taken = await holderOfPartNumber(db, libraryId, cpns);
  if (taken?.isDeleted)
    throw nameConflict(`${taken.cpn} was deleted, and a part number is never used again.`);
  if (taken) throw nameConflict(`Another component has the part number ${taken.cpn}.`);
}

/** A part number for each request, with one statement per code. Counters jump past the numbers that are brought. */
export async function allotPartNumbers(
  db: Db,
  libraryId: string,
  requests: NumberRequest[],
): Promise<string[]> {
  const brought = requests.flatMap(({ cpn }) => cpn ?? []);
  await assertFree(db, libraryId, brought);
  const floors = new Map<string, number>();
  for (const cpn of brought) {
    const [, code, digits] = LIKE_OURS.exec(cpn.toUpperCase()) ?? [];
    if (code) floors.set(code, Math.max(floors.get(code) ?? 0, Number(digits)));
  }

  const needs = Map.groupBy(
    requests.filter(({ cpn }) => !cpn),
    ({ code }) => code,
  );
  const next = new Map<string, number>();
  for (const code of [...new Set([...needs.keys(), ...floors.keys()])].sort())
    next.set(
      code,
      await takeNumbers(db, libraryId, `cpn:${code}`, needs.get(code)?.length ?? 0, floors.get(code)),
    );

  return requests.map(({ code, cpn }) => {
    if (cpn) return cpn;
    const number = next.get(code) as number;
    next.set(code, number + 1);
    return `${code}-${String(number).padStart(DIGITS, '0')}`;
  });
}
