import js from '@eslint/js';
import { createProjectGraphAsync } from '@nx/devkit';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';
import { folderOrder } from './scripts/folder-order.mjs';

// The boundary rule reads Nx's stored project graph, and is silently off without one.
await createProjectGraphAsync();

const boundaries = (...extraTags) => [
  'error',
  {
    depConstraints: [
      {
        sourceTag: 'type:pure',
        onlyDependOnLibsWithTags: ['type:pure', ...extraTags],
        bannedExternalImports: ['@nestjs/*', '@mikro-orm/*', '@nats-io/*'],
      },
      { sourceTag: 'type:lib', onlyDependOnLibsWithTags: ['type:pure', 'type:lib', ...extraTags] },
      { sourceTag: 'type:app', onlyDependOnLibsWithTags: ['type:pure', 'type:lib', ...extraTags] },
      { sourceTag: 'type:test', onlyDependOnLibsWithTags: ['type:pure', 'type:lib', 'type:test'] },
    ],
    // A library's own tests may use the test library, which is built on that library.
    ignoredCircularDependencies: [['testing', '*']],
  },
];

export default defineConfig(
  { ignores: ['dist', '.nx', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.{mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((name) => [name, 'readonly'])),
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.strict],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': boundaries(),
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['**/*.spec.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ['**/*.spec.ts'], rules: { '@nx/enforce-module-boundaries': boundaries('type:test') } },
  {
    files: ['apps/console/**/*.{ts,tsx}'],
    ignores: ['**/*.spec.ts'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['@countersign/*'],
              allowTypeImports: true,
              message: 'The console is a client of the public API: import only types.',
            },
          ],
        },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: 'Users’ text stays text.' },
      ],
    },
  },
  {
    files: ['apps/gateway/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: [
                '@mikro-orm/*',
                '@countersign/database',
                '@countersign/event-store',
                '@countersign/cqrs',
              ],
              message: 'The gateway has no table: send a message to the service that owns the data.',
            },
          ],
        },
      ],
    },
  },
  folderOrder(import.meta.dirname),
);
