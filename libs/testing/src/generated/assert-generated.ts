import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** Fails unless a committed file is what its source gives. Under `npm run generate`, writes it instead. */
export async function assertGenerated(path: string, text: string): Promise<void> {
  const prettier = await import('prettier');
  const { inferredParser } = await prettier.getFileInfo(path);
  const wanted = inferredParser
    ? await prettier.format(text, { ...(await prettier.resolveConfig(path)), filepath: path })
    : text;
  if (process.env.COUNTERSIGN_TEST_GENERATE) return writeFileSync(path, wanted);
  if (!existsSync(path) || readFileSync(path, 'utf8') !== wanted)
    throw new Error(`${path} is out of date; run "npm run generate".`);
}
