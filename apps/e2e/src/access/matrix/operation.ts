import type { MessageClass } from '@countersign/contracts';
import type { ApiClient, Json } from '@countersign/testing';
import type { IdFor } from './samples';

export interface Outcome {
  status: number;
  code?: string;
  detail?: string;
  body: Json;
}

/** One way in which a message can be sent. */
export interface Operation {
  label: string;
  message: MessageClass;
  /** `given` replaces parts of the sample input. */
  send(api: ApiClient, idFor: IdFor, given?: Record<string, unknown>): Promise<Outcome>;
}
