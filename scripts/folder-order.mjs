// ESLint's rules for the "folderOrder" of each project.json: a folder imports only from those listed before it.
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';

/** In an order, the files that lie directly in the folder. They come last unless it says otherwise. */
const OWN_FILES = '.';
const SOURCES = '{apps,libs,tools}/*/src/**/*.{ts,tsx}';
const SPECS = '**/*.spec.ts';
/** These put a folder's parts together, so they may import all of them. */
const WIRING = 'index.ts|main.ts|main.tsx|*.module.ts';

/** Every folder that has an order, as its path from the root and the names of its parts, lowest first. */
function ordersIn(root) {
  return globSync('{apps,libs,tools}/*/project.json', { cwd: root }).flatMap((file) => {
    const { metadata } = JSON.parse(readFileSync(join(root, file), 'utf8'));
    return Object.entries({ src: [], ...metadata?.folderOrder }).map(([folder, parts]) => ({
      file,
      name: folder,
      path: `${dirname(file)}/${folder}`,
      parts: parts.includes(OWN_FILES) ? parts : [...parts, OWN_FILES],
    }));
  });
}

function zonesOf({ file, name, path, parts }) {
  const filesOf = (part, ownFiles) => (part === OWN_FILES ? `${path}/${ownFiles}` : `${path}/${part}/**`);
  return parts.slice(0, -1).map((part, index) => ({
    target: filesOf(part, `!(${WIRING})`),
    from: parts.slice(index + 1).map((higher) => filesOf(higher, '*')),
    message: `A folder imports only from those before it, and ${file} orders ${name} as ${parts.join(' < ')}`,
  }));
}

/** Refuses every source file whose folder is in no order. */
function undeclaredFolders(orders) {
  const declared = orders.flatMap(({ path, parts }) => parts.map((part) => join(path, part, '*')));
  const message = 'This file’s folder has no place yet: add it to "folderOrder" in the project.json.';
  return {
    files: [SOURCES],
    ignores: [SPECS, ...declared],
    rules: { 'no-restricted-syntax': ['error', { selector: 'Program', message }] },
  };
}

export function folderOrder(root) {
  const orders = ordersIn(root);
  return [
    {
      files: [SOURCES],
      ignores: [SPECS],
      plugins: { 'import-x': importX },
      settings: { 'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })] },
      rules: {
        'import-x/no-restricted-paths': ['error', { basePath: root, zones: orders.flatMap(zonesOf) }],
      },
    },
    undeclaredFolders(orders),
  ];
}
