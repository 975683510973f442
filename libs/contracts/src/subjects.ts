import type { MessageSpec, ServiceName } from './message';

export type Audience = 'api' | 'service' | 'operator';

export const CHANGES_STREAM = 'COUNTERSIGN_CHANGES';
export const CHANGES_CONSUMER = 'dispatcher';

/** Every NATS subject. Pass `>` for a part to get the wildcard. */
export const subjects = {
  request: (audience: Audience, name: string): string => `countersign.${audience}.${name}`,
  inbox: (client: string): string => `countersign.inbox.${client}`,
  changes: (source: string): string => `countersign.changes.${source}`,
  /** The dispatcher's word to a service that its changes are stored. */
  receipts: (source: string): string => `countersign.receipts.${source}`,
  /** Answers with a change that was too large to publish. */
  largeChange: (source: ServiceName): string => `countersign.service.${source}.large-change`,
  ingest: (organizationAndLibrary: string): string => `countersign.ingest.${organizationAndLibrary}`,
};

export function subjectOf({ permission, name }: MessageSpec): string {
  return subjects.request(permission === 'service' || permission === 'operator' ? permission : 'api', name);
}
