import { subjects } from '@countersign/contracts';
import { createInbox, type Msg, nanos, type Subscription } from '@nats-io/transport-node';
import { BATCH_SIZE, type ConsumerPlan } from './batch';
import type { Broker } from './broker';
import { PulledMessage } from './pulled-message';

const EXPIRES_MS = 10_000;
const HEARTBEAT_MS = 2000;
const SILENCE_MS = 2.5 * HEARTBEAT_MS;
const HEARTBEAT = 100;

interface Pull extends PromiseWithResolvers<undefined> {
  reply: string;
  expected: number;
  received: number;
  silence: NodeJS.Timeout;
}

/**
 * Asks a consumer for messages, up to a count and a size. A cluster holds messages back until their delivery is
 * replicated, so its word that a pull has ended can overtake them. The client's `fetch` stops listening at that word
 * and gets none of a backlog, and its `consume` asks for more however many bytes wait here.
 */
export class Puller {
  private readonly inbox: string;
  private subscription: Subscription | undefined;
  private current: Pull | undefined;
  private pulls = 0;

  constructor(
    private readonly broker: Broker,
    private readonly plan: ConsumerPlan,
    private readonly take: (message: PulledMessage) => void,
  ) {
    this.inbox = createInbox(subjects.inbox(broker.client));
  }

  /** Ends when all that was sent for it has come. Throws if the consumer may be gone. */
  async pull(): Promise<void> {
    this.subscription ??= this.broker.connection.subscribe(`${this.inbox}.*`, {
      callback: (error, message) => (error ? this.current?.reject(error) : this.hear(message)),
    });
    const outcome = Promise.withResolvers<undefined>();
    const forget = this.broker.onReconnect(() => outcome.reject(new Error('The connection was lost.')));
    const silence = setTimeout(() => outcome.reject(new Error('JetStream has fallen silent.')), SILENCE_MS);
    const reply = `${this.inbox}.${++this.pulls}`;
    this.current = { ...outcome, reply, expected: BATCH_SIZE, received: 0, silence };
    try {
      this.request(reply);
      await outcome.promise;
    } finally {
      this.current = undefined;
      clearTimeout(silence);
      forget();
    }
  }

  close(): void {
    this.subscription?.unsubscribe();
    this.current?.resolve(undefined);
  }

  private request(reply: string): void {
    const { stream, durable } = this.plan;
    const limits = {
      batch: BATCH_SIZE,
      max_bytes: 2 * this.broker.capacity,
      expires: nanos(EXPIRES_MS),
      idle_heartbeat: nanos(HEARTBEAT_MS),
    };
    this.broker.connection.publish(`$JS.API.CONSUMER.MSG.NEXT.${stream}.${durable}`, JSON.stringify(limits), {
      reply,
    });
  }

  /** A message keeps the subject that it was published to, so one that comes late counts for the present pull. */
  private hear(message: Msg): void {
    const isStatus = message.subject.startsWith(this.inbox);
    if (!isStatus) this.take(new PulledMessage(message));
    const pull = this.current;
    if (!pull || (isStatus && message.subject !== pull.reply)) return;

    pull.silence.refresh();
    if (isStatus) heed(message, pull);
    else pull.received++;
    if (pull.received >= pull.expected) pull.resolve(undefined);
  }
}

/** A pull that ends in good order is told how much of its count went unused. */
function heed({ headers }: Msg, pull: Pull): void {
  if (headers?.code === HEARTBEAT) return;
  const unused = headers?.get('Nats-Pending-Messages');
  if (unused) pull.expected = BATCH_SIZE - Number(unused);
  else pull.reject(new Error(`JetStream ended a pull with ${headers?.code} ${headers?.description}`));
}
