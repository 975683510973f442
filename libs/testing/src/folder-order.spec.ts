import { existsSync, globSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { node, scratchDir } from './index';

const ESLINT = resolve('node_modules/.bin/eslint');
const [AGAINST_THE_ORDER, UNDECLARED] = ['import-x/no-restricted-paths', 'no-restricted-syntax'];

const folderOrder = { src: ['store', '.', 'api'], 'src/api': ['.', 'rest'] };
const sources = [
  ['api/routes.ts', "import '../store/table'; import '../rules';", []],
  ['api/rest/route.ts', "import '../routes';", []],
  ['api/index.ts', "import './rest/route';", []],
  ['main.ts', "import './api';", []],
  ['shop.module.ts', "import './api';", []],
  ['store/table.spec.ts', "import '../api';", []],
  ['store/table.ts', "import '../api/routes';", [AGAINST_THE_ORDER]],
  ['store/row.ts', "import type { Route } from '../api/rest/route';", [AGAINST_THE_ORDER]],
  ['store/lazy.ts', "await import('../api');", [AGAINST_THE_ORDER]],
  ['store/index.ts', "export * from '../rules';", [AGAINST_THE_ORDER]],
  ['rules.ts', "import './api';", [AGAINST_THE_ORDER]],
  ['api/schema.ts', "import './rest/route';", [AGAINST_THE_ORDER]],
  ['new/thing.ts', '', [UNDECLARED]],
  ['store/new/thing.ts', '', [UNDECLARED]],
];

describe('in a project with a folder order', () => {
  let root, broken;

  function write(path, text) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }

  beforeAll(async () => {
    root = realpathSync(scratchDir());
    write('apps/shop/project.json', JSON.stringify({ metadata: { folderOrder } }));
    for (const [path, text] of sources) write(`apps/shop/src/${path}`, text);
    write(
      'eslint.config.mjs',
      `import { createRequire } from 'node:module';
       import { folderOrder } from ${JSON.stringify(resolve('scripts/folder-order.mjs'))};
       const { parser } = createRequire(${JSON.stringify(resolve('package.json'))})('typescript-eslint');
       export default [{ files: ['**/*.ts'], languageOptions: { parser } }, ...folderOrder(import.meta.dirname)];`,
    );
    const { output } = await node([ESLINT, '--format=json', 'apps'], {}, root);
    broken = Object.fromEntries(
      JSON.parse(output).map(({ filePath, messages }) => [
        relative(join(root, 'apps/shop/src'), filePath),
        messages.map(({ ruleId }) => ruleId),
      ]),
    );
  });

  afterAll(() => rmSync(root, { recursive: true }));

  test.each(sources)('%s, with «%s», breaks the rules %j', (path, _text, rules) => {
    expect(broken[path]).toEqual(rules);
  });
});

test('the workspace’s own linter has both rules', async () => {
  const { output } = await node([ESLINT, '--print-config', 'libs/service/src/new/thing.ts'], {
    NX_ISOLATE_PLUGINS: 'false',
  });
  const { rules } = JSON.parse(output);
  expect([rules[AGAINST_THE_ORDER][0], rules[UNDECLARED][0]]).toEqual([2, 2]);
});

test('every folder that an order names exists', () => {
  const named = globSync('{apps,libs,tools}/*/project.json').flatMap((file) =>
    Object.entries(JSON.parse(readFileSync(file, 'utf8')).metadata?.folderOrder ?? {}).flatMap(
      ([folder, parts]) => parts.map((part) => join(dirname(file), folder, part)),
    ),
  );
  expect(named).toContain('libs/service/src/settings');
  expect(named.filter((folder) => !existsSync(folder))).toEqual([]);
});
