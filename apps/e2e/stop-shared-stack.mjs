import { CHROMIUM } from './find-chromium.mjs';

/** Shows the faults that the services logged, since a test sees no more of one than "INTERNAL_ERROR". */
export default async function stopSharedStack() {
  const stack = globalThis.sharedStack;
  const lines = ['gateway', 'identity', 'content', 'dispatcher'].flatMap((name) =>
    stack.logOf(name).split('\n'),
  );
  const faults = lines.filter((line) => line && !/^\{"level":"(debug|info|warn)"/.test(line));
  await stack.stop();
  if (!process.env[CHROMIUM])
    console.error(
      `\nThe browser tests were left out: no Chromium was found. Put one on PATH, or name it in ${CHROMIUM}.`,
    );
  if (faults.length > 0) throw new Error(`The services logged faults:\n${faults.slice(0, 20).join('\n')}`);
}
