/** A part's lines before and after, as the API words them: "quantity 2, R5 R6, not populated; quantity 1, R7". */
export interface BomRow {
  before: string | null;
  after: string | null;
}

export interface Swap<Row> {
  from: Row;
  to: Row;
  designators: string[];
  /** The two parts' lines read the same, so their own rows would add nothing. */
  isWhole: boolean;
}

const DESIGNATOR = /^\p{L}+\d\S*$/u;

const linesIn = (text: string | null): string[] => text?.split(/; (?=quantity )/) ?? [];

/** Leaves out the lines that a part has both before and after, as a diff does. */
export function withoutSharedLines<Row extends BomRow>(row: Row): Row {
  const [removed, added] = [linesIn(row.before), [] as string[]];
  for (const line of linesIn(row.after)) {
    if (removed.includes(line)) removed.splice(removed.indexOf(line), 1);
    else added.push(line);
  }
  if (removed.length + added.length === 0) return row;
  return { ...row, before: removed.join('; ') || null, after: added.join('; ') || null };
}

function designatorsIn(lines: string | null): Set<string> {
  const lists = linesIn(lines).map((line) => line.split(', ')[1]?.split(' ') ?? []);
  return new Set(lists.filter((words) => words.every((word) => DESIGNATOR.test(word))).flat());
}

function onlyIn(lines: string | null, others: string | null): string[] {
  const shared = designatorsIn(others);
  return [...designatorsIn(lines)].filter((designator) => !shared.has(designator));
}

/** One part left and one came, on lines that read the same as no other's. */
function wholeSwaps<Row extends BomRow>(rows: Row[]): Swap<Row>[] {
  const addedOrRemoved = rows.filter(({ before, after }) => before === null || after === null);
  return [...Map.groupBy(addedOrRemoved, ({ before, after }) => before ?? after).values()].flatMap(
    (alike) => {
      const [from, to] = [
        alike.find(({ after }) => after === null),
        alike.find(({ before }) => before === null),
      ];
      if (!from || !to || alike.length > 2) return [];
      return { from, to, designators: [...designatorsIn(to.after)], isWhole: true };
    },
  );
}

/** Designators that went from one part to another, while something else about those parts' lines differs too. */
function movedDesignators<Row extends BomRow>(rows: Row[]): Swap<Row>[] {
  const gainers = new Map(rows.flatMap((row) => onlyIn(row.after, row.before).map((each) => [each, row])));
  return rows.flatMap((from) =>
    [...Map.groupBy(onlyIn(from.before, from.after), (designator) => gainers.get(designator))].flatMap(
      ([to, designators]) => (to ? { from, to, designators, isWhole: false } : []),
    ),
  );
}

/** Finds where one part took another's place. `others` are the rows that no swap tells in full. */
export function findSwaps<Row extends BomRow>(rows: Row[]): { swaps: Swap<Row>[]; others: Row[] } {
  const whole = wholeSwaps(rows);
  const told = new Set(whole.flatMap(({ from, to }) => [from, to]));
  const others = rows.filter((row) => !told.has(row));
  return { swaps: [...whole, ...movedDesignators(others)], others };
}
