import { CHROMIUM, findChromium } from './find-chromium.mjs';

// Jest does not map module names in its global set-up, so this uses the built test library.
export default async function startSharedStack() {
  const { OwnStack, SHARED_STACK } = await import('../../dist/testing/main.js');
  globalThis.sharedStack = await OwnStack.start();
  process.env[SHARED_STACK] = globalThis.sharedStack.dataDir;
  process.env[CHROMIUM] = findChromium();
}
