import ipaddr from 'ipaddr.js';
import { Setting, wholeNumber } from './setting';

export type AddressRange = ReturnType<typeof ipaddr.parseCIDR>;

export const DISPATCHER_SETTINGS = {
  webhookAllowCidrs: new Setting<AddressRange[]>('COUNTERSIGN_WEBHOOK_ALLOW_CIDRS', {
    description: 'Private ranges that webhooks may reach, over HTTP too.',
    fallback: '',
    expected: 'address ranges separated by commas, such as 127.0.0.0/8,::1/128',
    parse: (text) =>
      text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map((range) => ipaddr.parseCIDR(range)),
  }),
  webhookPlanRates: new Setting<Record<string, number>>('COUNTERSIGN_WEBHOOK_PLAN_RATES', {
    description: 'Attempts a second for an organization, by plan. A plan that is left out has no cap.',
    fallback: 'free=10,pro=100',
    expected: 'rates separated by commas, such as free=10,pro=100,enterprise=5000',
    parse(text) {
      const pairs = text.split(/[\s,]+/).map((pair) => /^(free|pro|enterprise)=([1-9]\d{0,8})$/.exec(pair));
      return pairs.includes(null)
        ? undefined
        : Object.fromEntries(pairs.map((pair) => [pair?.[1], Number(pair?.[2])]));
    },
  }),
  webhookDisableAfterSeconds: new Setting('COUNTERSIGN_WEBHOOK_DISABLE_AFTER_SECONDS', {
    description: 'How long every attempt must have failed before a webhook with auto_disable is disabled.',
    fallback: String(48 * 3600),
    ...wholeNumber(1, 365 * 86_400),
  }),
  webhookRetentionDays: new Setting('COUNTERSIGN_WEBHOOK_RETENTION_DAYS', {
    description: 'How long published events, their deliveries and dead letters are kept.',
    fallback: '30',
    ...wholeNumber(2, 3650),
  }),
  ingestWindowMs: new Setting('COUNTERSIGN_INGEST_WINDOW_MS', {
    description: 'How long an event of an incomplete change waits for one that supersedes it.',
    fallback: '500',
    ...wholeNumber(0, 600_000),
  }),
};
