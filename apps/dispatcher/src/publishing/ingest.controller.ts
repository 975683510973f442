import { INGEST_STREAM, invalid, Problem, subjects } from '@countersign/contracts';
import { type Batch, Consumes } from '@countersign/messaging';
import { Controller } from '@nestjs/common';
import type { Rosters } from '../directory/roster';
import { Admissions } from '../intake/admissions';
import { type Arrival, Intake } from '../intake/intake';
import { Releaser } from '../intake/releaser';
import { type Refused, storeDeadLetters } from './dead-letters';
import { readChange } from './published-change';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const REQUEST_ID = /^[\w.:-]{1,100}$/;
const TRACEPARENT = /^[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}$/;
const utf8 = new TextDecoder('utf-8', { fatal: true });

export function textOf(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw invalid('message', 'must be UTF-8');
  }
}

type Message = Batch['messages'][number];
type Incoming = Omit<Refused, 'reason'> & Pick<Arrival, 'requestId' | 'traceparent'>;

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
  const tokens = message.subject.slice(subjects.ingest('').length).toLowerCase().split('.');
  const [organizationId = null, libraryId = null] = tokens.map((token) => (UUID.test(token) ? token : null));
  return {
    organizationId,
    libraryId: tokens.length === 2 ? libraryId : null,
    subject: message.subject,
    bytes: message.data,
    receivedAt: new Date(Number(message.timestampNanos / 1_000_000n)).toISOString(),
    streamSequence: message.seq,
    requestId: headerOf(message, 'x-request-id', REQUEST_ID),
    traceparent: headerOf(message, 'traceparent', TRACEPARENT),
  };
}

function arrivalsOf(
  { bytes, subject, organizationId, libraryId, ...known }: Incoming,
  rosters: Rosters,
): Arrival[] {
  if (!organizationId || !libraryId)
    throw invalid('subject', `must be ${subjects.ingest('<organization id>.<library id>')}`);
  return readChange(
    textOf(bytes),
    { ...known, organizationId, libraryId },
    rosters.of({ organizationId }).catalogue,
  );
}

/** Takes in what other services publish to JetStream. A message is acknowledged once it is stored, valid or not. */
@Controller()
export class IngestController {
  constructor(
    private readonly admissions: Admissions,
    private readonly intake: Intake,
    private readonly releaser: Releaser,
  ) {}

  @Consumes({ stream: INGEST_STREAM, subjects: [subjects.ingest('>')], durable: 'dispatcher' })
  async take({ messages }: Batch): Promise<void> {
    const incoming = messages.map(incomingOf);
    const organizationIds = incoming.flatMap(({ organizationId }) => organizationId ?? []);
    const { isHolding } = await this.admissions.run(organizationIds, async (admission) => {
      const refused: Refused[] = [];
      const arrivals = incoming.flatMap((message) => {
        try {
          return arrivalsOf(message, admission.rosters);
        } catch (error) {
          refused.push({
            ...message,
            reason: error instanceof Problem ? error.message : `It could not be read: ${String(error)}`,
          });
          return [];
        }
      });
      await storeDeadLetters(admission.db, refused);
      return this.intake.admitForeign(admission, arrivals);
    });
    if (isHolding) this.releaser.wake();
  }
}
