import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats a check until it stops throwing. The limit is only there to end a test that would hang. */
export async function eventually<T>(check: () => T | Promise<T>, limitMs = 45_000): Promise<T> {
  for (const deadline = Date.now() + limitMs; ; await sleep(40)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
