import type { DeliveryAttempt } from '@countersign/contracts';

export type Attempt = Omit<DeliveryAttempt, 'number' | 'requestHeaders'>;
