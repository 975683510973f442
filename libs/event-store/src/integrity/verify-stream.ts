import type { Finding } from '@countersign/contracts';
import type { RowOf } from '@countersign/database';
import type { StreamTable } from '../tables/event-store.tables';
import { type Chain, contentOf, type LoggedEvent } from './chain';

export type StreamHead = Pick<
  RowOf<typeof StreamTable>,
  'id' | 'kind' | 'organizationId' | 'libraryId' | 'version' | 'head'
>;
export type HashedEvent = LoggedEvent & { hash: string };

const versions = (from: number, to: number): string =>
  from === to ? `event ${from} is` : `events ${from} to ${to} are`;

/** What is wrong with one stream, given its events in the order of their versions. */
export function verifyStream(chain: Chain, stream: StreamHead, events: HashedEvent[]): Finding[] {
  const findings: Finding[] = [];
  const report = (damage: Finding['damage'], what: string): number =>
    findings.push({ damage, streamId: stream.id, detail: `${stream.kind} ${stream.id}: ${what}.` });

  let head: string | null = null;
  let version = 0;
  for (const event of events) {
    if (event.version > version + 1) report('removed', `${versions(version + 1, event.version - 1)} missing`);
    else if (event.hash !== chain.hash(head, contentOf(event)))
      report('edited', `event ${event.version} (${event.type}) does not match its hash`);
    head = chain.headAfter(event.hash);
    version = event.version;
  }

  const last = events.at(-1);
  if (version < stream.version) report('truncated', `${versions(version + 1, stream.version)} missing`);
  else if (!last || version > stream.version || head !== stream.head)
    report('truncated', `it did not end with event ${version}`);
  else if ((['kind', 'organizationId', 'libraryId'] as const).some((key) => stream[key] !== last[key]))
    report('edited', 'its kind, organization or library is not that of its events');
  return findings;
}
