// node scripts/assemble.mjs <app> <folder>: lays out one built app with just the packages that it needs, as its image has them.
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';

const root = join(import.meta.dirname, '..');
const [app, folder] = process.argv.slice(2);
/** Other folders of dist/ that an app serves, if they were built. */
const SERVED = { gateway: ['console', 'documentation'] };
/** As the bundler writes them. */
const IMPORT = /(?:^import (?:.* from )?|\bimport\()"([^"]+)"/gm;
const NOT_RUN = /\.(d\.[cm]?ts|map)$/;

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

function importsIn(built) {
  const bundles = readdirSync(built).filter((file) => file.endsWith('.js'));
  return bundles
    .flatMap((file) => [...readFileSync(join(built, file), 'utf8').matchAll(IMPORT)])
    .map(([, specifier]) => specifier);
}

/** As Node would find it. */
function locate(name, from) {
  const place = join(from, 'node_modules', name);
  if (existsSync(join(place, 'package.json'))) return place;
  return from === root ? undefined : locate(name, dirname(from));
}

function withAllTheyNeed(names) {
  const places = new Set();
  function add(name, from, isOptional) {
    const place = locate(name, from);
    if (!place && !isOptional) throw new Error(`${name}, which ${from} needs, is not installed.`);
    if (!place || places.has(place)) return;
    places.add(place);
    const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = readJson(
      place,
      'package.json',
    );
    const peers = Object.keys(peerDependencies ?? {}).filter(
      (peer) => !peerDependenciesMeta?.[peer]?.optional,
    );
    for (const next of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers])
      add(next, place, optionalDependencies?.[next] !== undefined);
  }
  for (const name of names) add(name, root, false);
  return places;
}

function linkOrCopy(from, to) {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

function transfer(dir, put) {
  const target = join(resolve(folder), relative(root, dir));
  mkdirSync(target, { recursive: true });
  for (const entry of readdirSync(dir, { withFileTypes: true })) {
    const path = join(dir, entry.name);
    if (!entry.isDirectory()) put(path, join(target, entry.name));
    else if (entry.name !== 'node_modules') transfer(path, put);
  }
}

const { name, version, type, dependencies } = readJson(root, 'package.json');
const imported = importsIn(join(root, 'dist', app))
  .filter((specifier) => !isBuiltin(specifier) && !specifier.startsWith('.'))
  .map(packageOf);
const strays = imported.filter((each) => !dependencies[each]);
if (strays.length > 0)
  throw new Error(`${app} imports ${strays.join(', ')}, which "dependencies" does not list.`);

for (const built of [app, ...(SERVED[app] ?? [])].map((part) => join(root, 'dist', part)).filter(existsSync))
  transfer(built, copyFileSync);
for (const place of withAllTheyNeed(imported))
  transfer(place, (from, to) => NOT_RUN.test(from) || linkOrCopy(from, to));
writeFileSync(
  join(folder, 'package.json'),
  JSON.stringify({ name: `${name}-${app}`, version, type, private: true }),
);
