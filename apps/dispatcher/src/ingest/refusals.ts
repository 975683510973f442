/**
 * The classes of SQLSTATE that blame the data: a value, a constraint, a trigger or a limit. An outage, a full disk, a
 * deadlock or a missing table would fail any message, and is none of these.
 */
const REFUSAL = /^(22|23|27|44|54|P0)\w{3}$/;

/** Why PostgreSQL will never store what it was given, if that is what an error says. */
export function refusalIn(error: unknown): string | undefined {
  const { code = '', message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  return REFUSAL.test(code) ? `PostgreSQL refused it: ${message}` : undefined;
}

/**
 * Stores items together. If PostgreSQL refuses them, it halves them until it has found those that are to blame, and sets
 * these aside. `store` gives back the items that must wait, and so does this.
 */
export async function storeOrSetAside<Item>(
  items: Item[],
  store: (items: Item[]) => Promise<Item[]>,
  setAside: (item: Item, reason: string) => Promise<void> | void,
): Promise<Item[]> {
  try {
    return await store(items);
  } catch (error) {
    const reason = refusalIn(error);
    if (!reason) throw error;
    if (items.length === 1) {
      await setAside(items[0] as Item, reason);
      return [];
    }
  }
  const [first, second] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const waiting = await storeOrSetAside(first, store, setAside);
  // The second half must not overtake what waits in the first.
  return waiting.length > 0 ? [...waiting, ...second] : storeOrSetAside(second, store, setAside);
}
