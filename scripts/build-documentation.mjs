// Lays out the API's two pages in dist/documentation, so that their viewers are not needed in production.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildForBrowsers, root } from './browser-build.mjs';

/** The packages that this build needs. */
export const DOCUMENTATION_PACKAGES = [
  'graphiql',
  'graphql',
  'react',
  'react-dom',
  'swagger-ui-dist',
  'vite',
];

const source = join(root, 'apps', 'gateway', 'src', 'documentation', 'pages');
const built = join(root, 'dist', 'documentation');
const installed = (file) => fileURLToPath(import.meta.resolve(file));

const copies = () => ({
  'rest.html': join(source, 'rest.html'),
  'graphql.html': join(source, 'graphql.html'),
  'assets/frame.css': join(source, 'frame.css'),
  'assets/graphiql.css': installed('graphiql/style.css'),
  'assets/swagger-ui.css': installed('swagger-ui-dist/swagger-ui.css'),
  ...Object.fromEntries(
    ['swagger-ui-bundle.js', 'swagger-ui-bundle.js.LICENSE.txt'].map((name) => [
      `assets/${name}`,
      installed(`swagger-ui-dist/${name}`),
    ]),
  ),
  'assets/swagger-ui.LICENSE.txt': installed('swagger-ui-dist/LICENSE'),
  'assets/swagger-ui.NOTICE.txt': installed('swagger-ui-dist/NOTICE'),
});

export const buildDocumentation = () =>
  buildForBrowsers(built, async (vite) => {
    await vite.build({
      root: source,
      base: '/docs/',
      configFile: false,
      logLevel: 'error',
      build: {
        outDir: built,
        emptyOutDir: true,
        reportCompressedSize: false,
        license: { fileName: 'assets/licenses.txt' },
        rolldownOptions: {
          input: ['rest.mjs', 'graphql.mjs'].map((name) => join(source, name)),
          output: { entryFileNames: 'assets/[name].js' },
        },
      },
    });
    for (const [name, from] of Object.entries(copies())) copyFileSync(from, join(built, name));
  });
