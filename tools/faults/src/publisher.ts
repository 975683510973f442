import { randomUUID } from 'node:crypto';
import { subjects } from '@countersign/contracts';
import { SETTINGS } from '@countersign/service';
import type { Random } from '@countersign/testing';
import type { JetStreamClient } from '@nats-io/jetstream';
import type { CausedEvent, StreamPlace } from './history';
import type { Ledger } from './ledger';
import type { Organization } from './organization';

const CHANGES_PER_SUBJECT = 5;
/** Pieces that are acknowledged within this time of the first one's sending surely met in the window. */
const SURELY_IN_WINDOW_MS = SETTINGS.ingestWindowMs.read({}) * 0.8;

interface Shape {
  messages: CausedEvent[][];
  complete?: boolean;
  /** The superseding event follows the other, so it has to be in time. */
  isRace?: boolean;
  isInvalid?: boolean;
}

function shapesOf(subject: string, detail: number): Shape[] {
  const event = (verb: string, fate: CausedEvent['fate'] = 'delivered'): CausedEvent => ({
    type: `change_orders.${verb}`,
    subject,
    detail,
    fate,
  });
  const [update, opening, superseded] = [event('updated'), event('opened'), event('updated', 'superseded')];
  return [
    { messages: [[opening]], complete: true },
    { messages: [[update]], complete: true },
    { messages: [[update]] },
    { messages: [[superseded, opening]], complete: true },
    { messages: [[opening], [superseded]] },
    { messages: [[superseded], [opening]], isRace: true },
    { messages: [[opening, event('unheard_of')]], complete: true, isInvalid: true },
  ];
}

/** Another service. It publishes a message again until JetStream acknowledges it, and never after that. */
export class Publisher {
  constructor(
    private readonly jetStream: JetStreamClient,
    private readonly generation: () => number,
    private readonly organization: Organization,
    private readonly ledger: Ledger,
    private readonly random: Random,
  ) {}

  async tellStory(): Promise<void> {
    const subject = randomUUID();
    for (let version = 1; version <= CHANGES_PER_SUBJECT; version++)
      await this.send(this.random.pick(shapesOf(subject, version)));
  }

  private async send({ messages, complete, isRace, isInvalid = false }: Shape): Promise<void> {
    await this.ledger.turn('published');
    const [changeId, began] = [randomUUID(), performance.now()];
    const places: StreamPlace[] = [];
    for (const events of messages) places.push(await this.publish(changeId, events, complete));

    const mayBeLate = isRace && performance.now() - began > SURELY_IN_WINDOW_MS;
    this.ledger.record({
      id: changeId,
      route: 'published',
      organizationId: this.organization.id,
      mustBeRefused: isInvalid,
      refusal: isInvalid ? 'dead letter' : undefined,
      events: messages
        .flat()
        .map((event) => (mayBeLate && event.fate === 'superseded' ? { ...event, fate: 'either' } : event)),
      places,
    });
  }

  private async publish(changeId: string, events: CausedEvent[], complete?: boolean): Promise<StreamPlace> {
    const { id, libraryId } = this.organization;
    const message = JSON.stringify({
      changeId,
      occurredAt: new Date().toISOString(),
      complete,
      events: events.map(({ type, subject, detail }) => ({
        id: randomUUID(),
        type,
        subjectId: subject,
        data: { changeOrderId: subject, version: detail },
      })),
    });
    const { seq } = await this.ledger.insist('published', () =>
      this.jetStream.publish(subjects.ingest(`${id}.${libraryId}`), message),
    );
    return { generation: this.generation(), sequence: seq };
  }
}
