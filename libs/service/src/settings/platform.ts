import ipaddr from 'ipaddr.js';
import { PROVISIONING_SETTINGS } from './provisioning';
import { oneOf, Setting, wholeNumber } from './setting';

const hasScheme = (text: string, ...schemes: string[]): boolean => schemes.includes(new URL(text).protocol);

const KEY = {
  expected: 'a random text of at least 32 characters',
  secret: true,
  parse: (text: string) => (text.length >= 32 ? text : undefined),
};

export const PLATFORM_SETTINGS = {
  port: new Setting('COUNTERSIGN_PORT', {
    description: 'The gateway’s port; 0 picks a free one.',
    fallback: '8080',
    ...wholeNumber(0, 65535),
  }),
  host: new Setting('COUNTERSIGN_HOST', {
    description: 'The address that the gateway and the monitor ports listen on.',
    fallback: '127.0.0.1',
    expected: 'an IP address',
    parse: (text) => (ipaddr.isValid(text) ? text : undefined),
  }),
  dataDir: new Setting('COUNTERSIGN_DATA_DIR', {
    description: 'Where a local stack keeps its data; by default, `countersign` in the user’s data folder.',
    expected: 'a folder',
    parse: (text) => text,
  }),
  databaseUrl: new Setting('DATABASE_URL', {
    description: 'PostgreSQL. Without it, a local stack runs its own.',
    expected: 'a postgres:// URL',
    secret: true,
    parse: (text) => (hasScheme(text, 'postgres:', 'postgresql:') ? text : undefined),
  }),
  natsUrl: new Setting('NATS_URL', {
    description:
      'NATS with JetStream; commas separate a cluster’s nodes. Without it, a local stack runs its own.',
    expected: 'a nats:// or tls:// URL',
    secret: true,
    parse: (text) => (text.split(',').every((url) => hasScheme(url, 'nats:', 'tls:')) ? text : undefined),
  }),
  encryptionKey: new Setting('COUNTERSIGN_ENCRYPTION_KEY', {
    description: 'Encrypts stored secrets. A local stack makes its own.',
    ...KEY,
  }),
  secondaryEncryptionKey: new Setting('COUNTERSIGN_SECONDARY_ENCRYPTION_KEY', {
    description: 'A second key that only decrypts, while the encryption key is being rotated.',
    ...KEY,
  }),
  streamReplicas: new Setting('COUNTERSIGN_STREAM_REPLICAS', {
    description: 'Copies of each JetStream stream that the dispatcher makes; 3 on a three-node cluster.',
    fallback: '1',
    ...wholeNumber(1, 5),
  }),
  requestsPerMinute: new Setting('COUNTERSIGN_REQUESTS_PER_MINUTE', {
    description: 'Requests that one credential may send to one gateway replica in a minute.',
    fallback: '600000',
    ...wholeNumber(1, 1_000_000_000),
  }),
  logLevel: new Setting('COUNTERSIGN_LOG_LEVEL', {
    description: 'The least severe level that is logged.',
    fallback: 'info',
    ...oneOf('debug', 'info', 'warn', 'error', 'silent'),
  }),
  ...PROVISIONING_SETTINGS,
};
