import { createHmac, createSecretKey, type KeyObject } from 'node:crypto';
import { deriveKey } from '@countersign/service';

/** All that the log holds of an event, but for its position, which checkpoints cover. */
export interface LoggedEvent {
  streamId: string;
  version: number;
  kind: string;
  organizationId: string;
  libraryId: string | null;
  type: string;
  schemaVersion: number;
  data: object;
  changeId: string;
  actorId: string | null;
  requestId: string;
  occurredAt: string;
}

/** jsonb does not keep the order of keys. */
function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** What an event's hash covers, spelled as PostgreSQL gives it back. Stored hashes depend on every detail of it. */
export function contentOf(event: LoggedEvent): unknown[] {
  const { streamId, organizationId, libraryId, changeId, actorId } = event;
  const ids = [streamId, organizationId, libraryId, changeId, actorId].map((id) => id?.toLowerCase());
  const { version, kind, type, schemaVersion, requestId, occurredAt, data } = event;
  return [...ids, version, kind, type, schemaVersion, requestId, Date.parse(occurredAt), data];
}

/**
 * A keyed hash chain. Each link stores its hash, but the next link continues from its *head*, a keyed function of that
 * hash, and only the newest head is stored. So whoever cuts links off the end cannot restore the head that would fit.
 */
export class Chain {
  private readonly key: KeyObject;

  constructor(secret: string) {
    this.key = createSecretKey(deriveKey(secret, 'chain'));
  }

  /** `head` is null for the first link of a stream. */
  hash(head: string | null, content: unknown[]): string {
    return this.sign(JSON.stringify([head, ...content], withSortedKeys));
  }

  headAfter(hash: string): string {
    return this.sign(`head ${hash}`);
  }

  private sign(text: string): string {
    return createHmac('sha256', this.key).update(text).digest('base64url');
  }
}
