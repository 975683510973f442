import { LEGACY_EVENTS, type WebhookFormat } from '@countersign/contracts';

const MINUTE = 60;
const HOUR = 3600;

/** What a format means for a webhook's settings. Its body and signature are in `delivery/http/formats`. */
export interface FormatRules {
  timeoutSeconds: number;
  maxRetries: number;
  /** Seconds before each retry. */
  schedule: number[];
  autoDisable: boolean;
  /** Whether a 410 means that the receiver wants no more. */
  heedsGone?: boolean;
  expresses(type: string): boolean;
}

const LEGACY_TYPES = new Set<string>(Object.values(LEGACY_EVENTS));

const duro = { timeoutSeconds: 30, autoDisable: false };

const overADay = {
  maxRetries: 11,
  schedule: [5, MINUTE, 5 * MINUTE, 30 * MINUTE, ...[2, 2, 3, 3, 3, 4, 4].map((hours) => hours * HOUR)],
  autoDisable: true,
  expresses: () => true,
};

export const FORMAT_RULES: Record<WebhookFormat, FormatRules> = {
  duro: { ...duro, maxRetries: 3, schedule: [1, 2, 4, 8, 16, 32, 64, 128, 256, 300], expresses: () => true },
  duro_legacy: {
    ...duro,
    maxRetries: 8,
    schedule: [5, 30, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR, 4 * HOUR],
    expresses: (type) => LEGACY_TYPES.has(type),
  },
  hopsule: { ...overADay, timeoutSeconds: 5 },
  standard: { ...overADay, timeoutSeconds: 15, heedsGone: true },
};
