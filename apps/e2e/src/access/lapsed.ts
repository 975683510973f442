import { setTimeout as sleep } from 'node:timers/promises';

/** Makes something that expires in a moment, and waits that out. A slow machine that misses the moment gets a later one. */
export async function lapsed<T>(make: (expiresAt: string) => Promise<T>, lifetimeMs = 500): Promise<T> {
  const end = Date.now() + lifetimeMs;
  try {
    const made = await make(new Date(end).toISOString());
    while (Date.now() <= end) await sleep(end - Date.now() + 1);
    return made;
  } catch (error) {
    if (!String(error).includes('must be in the future')) throw error;
    return lapsed(make, lifetimeMs * 2);
  }
}
