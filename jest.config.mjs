const project = {
  setupFiles: ['reflect-metadata'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^@countersign/(.*)$': '<rootDir>/libs/$1/src/index.ts' },
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/tools'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
};

export default {
  testTimeout: 90_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  projects: [
    {
      ...project,
      displayName: 'unit',
      testRegex: '\\.spec\\.ts$',
      testPathIgnorePatterns: ['/apps/e2e/', '\\.integration\\.spec\\.ts$'],
    },
    { ...project, displayName: 'integration', testRegex: '\\.integration\\.spec\\.ts$' },
    {
      ...project,
      displayName: 'system',
      testRegex: '/apps/e2e/.*\\.spec\\.ts$',
      globalSetup: '<rootDir>/apps/e2e/start-shared-stack.mjs',
      globalTeardown: '<rootDir>/apps/e2e/stop-shared-stack.mjs',
    },
  ],
};
