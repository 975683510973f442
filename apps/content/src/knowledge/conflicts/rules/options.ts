import { termOf, termsOf, wordsOf } from '../../wording/terms';

/** One of several things that exclude each other, such as a database or a colour. */
export interface Option {
  family: string;
  member: string;
  /** As the sentence has it. */
  text: string;
  /** The terms that name it or its family, which say nothing of what it is for. */
  terms: Set<string>;
}

/** Each family is named by its usual nouns. Members are parted by commas, and a member's other names by slashes. */
const FAMILIES: Record<string, string> = {
  'database store data primary':
    'postgresql, mysql, mariadb, sqlite, mongodb/mongo, dynamodb, cassandra, oracle, sql server, cockroachdb, couchdb, documentdb, firestore',
  cache: 'redis, memcached',
  'broker queue message bus': 'kafka, rabbitmq, nats, sqs, pulsar, activemq, kinesis',
  'language programming write':
    'rust, c, c++, c#, java, kotlin, swift, python, golang, ruby, php, scala, typescript, javascript, elixir, dart/flutter',
  'framework library build': 'react, vue, angular, svelte, ember',
  'server framework build': 'django, flask, fastapi, rails, nestjs, fastify, laravel',
  'cloud provider host deploy': 'aws, azure, gcp/google cloud, heroku, on premises/on premise/on prem',
  orchestrator: 'kubernetes, nomad, ecs, swarm',
  'provision tool': 'terraform, cloudformation, pulumi, cdk',
  'ci tool': 'jenkins, github actions, gitlab ci, circleci, travis, buildkite',
  'package manager': 'npm, yarn, pnpm',
  'build tool': 'maven, gradle, bazel',
  bundler: 'webpack, vite, rollup, parcel',
  'test runner write': 'jest, vitest, mocha, jasmine',
  'browser runner write': 'playwright, cypress, selenium',
  'version control': 'git, mercurial, subversion/svn, perforce',
  'api style protocol': 'rest, graphql, grpc, soap',
  'format encode serialize': 'json, xml, yaml, toml, protobuf/protocol buffers, avro, csv, cbor',
  'markup write': 'markdown, asciidoc, restructuredtext',
  'hash algorithm': 'argon2, bcrypt, scrypt, pbkdf2',
  'licence release': 'mit, gpl, agpl, lgpl, apache, bsd, mpl, proprietary',
  'operating system os': 'linux, windows, macos, freertos, zephyr',
  architecture: 'monolith/monolithic, microservices',
  'repository layout': 'monorepo, polyrepo/multirepo',
  indentation: 'tabs, spaces',
  'letter case': 'snake_case/snake case, camelcase/camel case, pascalcase, kebab case',
  'time zone': 'utc, local time',
  'key type': 'uuid, integer, ulid',
  'side render': 'server, client/browser',
  'eda tool draw design': 'kicad, altium, eagle, orcad',
  'cad tool draw design model': 'solidworks, freecad, onshape, catia, creo',
  'material machine mould':
    'aluminium, steel, brass, titanium, copper, abs, polycarbonate, nylon, pla, petg, plastic, wood, glass, epdm, nitrile, silicone',
  'colour paint': 'black, white, red, green, blue, yellow, grey, orange, amber',
  'surface finish': 'enig, hasl, osp',
  'coating finish': 'anodised, powder coated, galvanised',
  'joint join attach': 'glued/bonded, screwed/bolted, welded, riveted, crimped, soldered',
  mounting: 'surface mount/smd/smt, through hole/tht',
  'serial bus interface': 'spi, i2c, uart, rs 485/rs485, rs 232/rs232',
  'connector port': 'usb c, micro usb, mini usb, barrel jack',
  'cell chemistry': 'lithium/li ion, nimh, alkaline, lead acid',
  regulator: 'linear/ldo, switching/buck',
  units: 'metric, imperial',
  sourcing: 'in house, outsourced',
};

/** Opposites that no prefix or suffix marks. */
const OPPOSITES = `synchronous, asynchronous; public, private; automatic, manual; static/statically, dynamic/dynamically;
  mutable, immutable; before, after; active/actively, passive/passively; wired, wireless; analog/analogue, digital;
  centralized, decentralized/distributed; shared, separate/dedicated/own; single, multiple; opt in, opt out; internal, external;
  online, offline; big endian, little endian; horizontal/horizontally, vertical/vertically; open source, closed source`;

const stemsOf = (text: string): string[] => wordsOf(text).map(termOf);

const KNOWN = new Map(
  [...Object.entries(FAMILIES), ...OPPOSITES.split(';').map((members) => ['', members] as const)].flatMap(
    ([nouns, members]) =>
      members.split(',').flatMap((member) =>
        member.split('/').map((name) => {
          const terms = termsOf(`${nouns} ${name}`);
          return [stemsOf(name).join(' '), { family: members, member, terms }] as const;
        }),
      ),
  ),
);

/** "Lead-free", "non-removable", "unlocked" and "stateless" each deny their root. */
const DENIAL =
  /\b(?:(\p{L}{3,})[- ]free|non-?(\p{L}{3,})|un(?!i|der)(\p{L}{3,}(?:ed|able))|(\p{L}{4,})less)\b/giu;

export interface Denial {
  root: string;
  text: string;
}

export const denialsIn = (text: string): Denial[] =>
  [...text.matchAll(DENIAL)].map(([whole, ...roots]) => ({
    root: termOf((roots.find(Boolean) as string).toLowerCase()),
    text: whole,
  }));

export const withoutDenials = (text: string): string => text.replace(DENIAL, ' ');

/** The known options that a text names. A name of two words outranks its parts. */
export function optionsIn(text: string): Option[] {
  const words = wordsOf(text);
  const stems = words.map(termOf);
  const options: Option[] = [];
  for (let at = 0; at < words.length; at++) {
    const length = at + 1 < words.length && KNOWN.has(`${stems[at]} ${stems[at + 1]}`) ? 2 : 1;
    const known = KNOWN.get(stems.slice(at, at + length).join(' '));
    const name = words.slice(at, at + length).map((word) => word.replace(/\+/g, '\\+'));
    const written = known && new RegExp(`(?<![\\p{L}\\d])${name.join('\\W+')}`, 'iu').exec(text)?.[0];
    if (known && written) options.push({ ...known, text: written });
    at += length - 1;
  }
  return options;
}
