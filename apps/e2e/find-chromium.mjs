import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const CHROMIUM = 'COUNTERSIGN_TEST_CHROMIUM';
const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The browser that the setting names, or else the first on PATH. An empty setting means none. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (
    process.env[CHROMIUM] ??
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync) ??
    ''
  );
}
