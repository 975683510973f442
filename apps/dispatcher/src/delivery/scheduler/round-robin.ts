/** Items that take turns: first among their groups, and then within each. An item is in line at most once. */
export class RoundRobin<Item> {
  private readonly members = new Set<Item>();
  private readonly lines = new Map<unknown, Item[]>();
  private readonly turns: unknown[] = [];

  constructor(private readonly groupOf: (item: Item) => unknown) {}

  get size(): number {
    return this.members.size;
  }

  add(item: Item): void {
    if (this.members.has(item)) return;
    this.members.add(item);
    const group = this.groupOf(item);
    if (this.lines.get(group)?.push(item)) return;
    this.lines.set(group, [item]);
    this.turns.push(group);
  }

  /** Removes the item whose turn it is. */
  next(): Item | undefined {
    if (this.size === 0) return undefined;
    const group = this.turns.shift();
    const line = this.lines.get(group) as Item[];
    const item = line.shift() as Item;
    this.members.delete(item);
    if (line.length > 0) this.turns.push(group);
    else this.lines.delete(group);
    return item;
  }
}
