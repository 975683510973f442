import { INGEST_STREAM, invalid, Problem, subjects } from '@countersign/contracts';
import { type Batch, Consumes } from '@countersign/messaging';
import { Controller } from '@nestjs/common';
import type { SubscriptionsByOrganization } from '../subscriptions/cache/organization-subscriptions';
import { IngestTransactions } from './ingest-transaction';
import { type IncomingEvent, Intake } from './intake';
import { Releaser } from './releaser';
import { Shortcut } from './shortcut';
import { type Refused, storeDeadLetters } from './dead-letters';
import { readChange } from './published-change';

const UUID = '([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})';
/** A subject that names only its organization well still tells whose dead letter it is. */
const TENANT = new RegExp(`^${subjects.ingest(UUID)}(?:\\.${UUID}$|\\.|$)`);
const REQUEST_ID = /^[\w.:-]{1,100}$/;
const TRACEPARENT = /^[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}$/;
/** A larger batch spreads the cost of a transaction thinly enough. */
const MAX_SHORTCUT_BYTES = 16 * 1024;
const utf8 = new TextDecoder('utf-8', { fatal: true });

export function textOf(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw invalid('message', 'must be UTF-8');
  }
}

type Message = Batch['messages'][number];
type Incoming = Omit<Refused, 'reason'> & Pick<IncomingEvent, 'requestId' | 'traceparent'>;

/** A header is a convenience, so one that is malformed is left out and refuses nothing. */
function headerOf(message: Message, name: string, shape: RegExp): string | null {
  try {
    const key = message.headers?.keys().find((each) => each.toLowerCase() === name);
    const value = key && message.headers?.get(key);
    return value && shape.test(value) ? value : null;
  } catch {
    return null;
  }
}

function incomingOf(message: Message): Incoming {
  const { subject } = message;
  const [, organizationId = null, libraryId = null] = TENANT.exec(subject.toLowerCase()) ?? [];
  return {
    organizationId,
    libraryId,
    subject,
    bytes: message.data,
    receivedAt: new Date(Number(message.timestampNanos / 1_000_000n)).toISOString(),
    streamSequence: message.seq,
    requestId: headerOf(message, 'x-request-id', REQUEST_ID),
    traceparent: headerOf(message, 'traceparent', TRACEPARENT),
  };
}

function eventsOf(incoming: Incoming, organizations: SubscriptionsByOrganization): IncomingEvent[] {
  const { organizationId, libraryId } = incoming;
  if (!organizationId || !libraryId)
    throw invalid('subject', `must be ${subjects.ingest('<organization id>.<library id>')}`);
  return readChange(
    textOf(incoming.bytes),
    incoming as Incoming & { organizationId: string },
    organizations.of({ organizationId }).catalogue,
  );
}

function separate(
  incoming: Incoming[],
  organizations: SubscriptionsByOrganization,
): { arrivals: IncomingEvent[]; refused: Refused[] } {
  const [arrivals, refused]: [IncomingEvent[], Refused[]] = [[], []];
  for (const message of incoming) {
    try {
      arrivals.push(...eventsOf(message, organizations));
    } catch (error) {
      const reason = error instanceof Problem ? error.message : `It could not be read: ${String(error)}`;
      refused.push({ ...message, reason });
    }
  }
  return { arrivals, refused };
}

/** Takes in what other services publish to JetStream. A message is acknowledged once it is stored, valid or not. */
@Controller()
export class IngestController {
  constructor(
    private readonly transactions: IngestTransactions,
    private readonly intake: Intake,
    private readonly releaser: Releaser,
    private readonly shortcut: Shortcut,
  ) {}

  @Consumes({ stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'dispatcher' })
  async take({ messages }: Batch): Promise<void> {
    const incoming = messages.map(incomingOf);
    if (await this.takeShortcut(incoming)) return;
    const organizationIds = incoming.flatMap(({ organizationId }) => organizationId ?? []);
    const { isHolding } = await this.transactions.run(organizationIds, async (transaction) => {
      const { arrivals, refused } = separate(incoming, transaction.organizations);
      await storeDeadLetters(transaction.db, refused);
      return this.intake.admitForeign(transaction, arrivals);
    });
    if (isHolding) this.releaser.wake();
  }

  private async takeShortcut(incoming: Incoming[]): Promise<boolean> {
    const organizationId = incoming[0]?.organizationId;
    const bytes = incoming.reduce((sum, each) => sum + each.bytes.length, 0);
    if (!organizationId || bytes > MAX_SHORTCUT_BYTES) return false;
    if (incoming.some((each) => each.organizationId !== organizationId)) return false;
    return this.shortcut.take(organizationId, (organizations) => {
      const { arrivals, refused } = separate(incoming, organizations);
      return refused.length === 0 ? arrivals : undefined;
    });
  }
}
