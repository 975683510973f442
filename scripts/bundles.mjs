// What can be built, by the name of its project and of its folder in dist/.

/** Each project's programs. One that runs on a thread or in a process of its own is bundled apart, to load only what it needs. */
export const PROGRAMS = {
  gateway: { main: 'apps/gateway/src/main.ts' },
  identity: { main: 'apps/identity/src/main.ts' },
  content: { main: 'apps/content/src/main.ts', 'reader-thread': 'apps/content/src/imports/reader-thread.ts' },
  dispatcher: { main: 'apps/dispatcher/src/main.ts' },
  cli: { main: 'apps/cli/src/main.ts' },
  testing: { main: 'libs/testing/src/stack.ts' },
  faults: { main: 'tools/faults/src/main.ts' },
  bench: {
    main: 'tools/bench/src/main.ts',
    receiver: 'tools/bench/src/delivery/receiver.child.ts',
    'baseline-worker': 'tools/bench/src/delivery/baselines/worker.child.ts',
    'plain-route': 'tools/bench/src/plain-route.child.ts',
  },
};

const ALL = [...Object.keys(PROGRAMS), 'console', 'documentation'];

/** What is built unless others are named. */
export const PRODUCT = ALL.filter((name) => !['bench', 'faults'].includes(name));

export function checkNames(names) {
  const unknown = names.filter((name) => !ALL.includes(name));
  if (unknown.length === 0) return names;
  console.error(`There is no build named ${unknown.join(', ')}. Choose from ${ALL.join(', ')}.`);
  process.exit(1);
}
