// Bundles the console into dist/console. It takes only types from the libraries, so they are no input.
import { join } from 'node:path';
import { buildForBrowsers, root } from './browser-build.mjs';

/** The development dependencies that this build needs. */
export const CONSOLE_PACKAGES = [
  '@fontsource-variable/inter',
  '@mantine/core',
  '@mantine/hooks',
  '@mantine/notifications',
  '@tanstack/react-query',
  'd3-force',
  'lucide-react',
  'react',
  'react-dom',
  'react-router',
  'vite',
];

const source = join(root, 'apps', 'console');
const built = join(root, 'dist', 'console');

export const buildConsole = () =>
  buildForBrowsers(built, (vite) => vite.build({ root: source, configLoader: 'native' }));
