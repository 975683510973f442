import { log, WorkLoop } from '@countersign/service';
import type { ConsumerPlan, StreamMessage } from './batch';
import type { Broker } from './broker';
import type { Inbox, Received } from './inbox';
import type { PulledMessage } from './pulled-message';
import { StreamBacklog } from './stream-backlog';

const LOOK_EVERY_MS = 40;
/** Listing many subjects takes the broker time, so the pause grows with them. */
const MS_PER_SUBJECT = 0.05;
const MAX_GROUPS_AT_ONCE = 16;

/**
 * A consumer gives messages in the stream's order, so one group's backlog would hold up all the others. While there is
 * a backlog, this asks the stream which groups have messages in it, and reads those groups' messages out of turn.
 * They are deleted once they are handled, so the consumer never gets to them. If both do, the handler sees a repeat.
 */
export class LookAhead {
  readonly loop = new WorkLoop('looking past a backlog in JetStream', () => this.look());
  private readonly serving = new Map<string, Promise<void>>();
  private position = 0;
  private isBehind = false;
  /** The group that the consumer has come to since the last look. */
  private atFront: string | undefined;

  constructor(
    private readonly broker: Broker,
    private readonly plan: ConsumerPlan & Required<Pick<ConsumerPlan, 'groupOf'>>,
    private readonly inbox: Pick<Inbox, 'has' | 'isFull'>,
    private readonly take: (message: Received) => void,
  ) {}

  /** Hears of each message that the consumer gives. */
  follow({ seq, pending }: PulledMessage, group: string): void {
    this.position = seq;
    this.isBehind = pending > 0;
    this.atFront = group;
  }

  /** Waits for the deletions of what has been handled. */
  async settle(): Promise<void> {
    await Promise.all(this.serving.values());
  }

  private async look(): Promise<number> {
    if (!(this.isBehind || this.inbox.isFull) || !this.broker.isConnected) return LOOK_EVERY_MS;
    const backlog = await StreamBacklog.read(this.broker, this.plan.stream);
    if (backlog.isEmpty || backlog.lastSeq <= this.position) this.isBehind = false;
    else {
      for (const [group, count] of this.groupsToServe(backlog))
        this.serving.set(
          group,
          this.serve(backlog, group, count).finally(() => this.serving.delete(group)),
        );
    }
    this.atFront = undefined;
    return LOOK_EVERY_MS + backlog.counts.size * MS_PER_SUBJECT;
  }

  /** Those that this replica is not at work on, the smallest first. */
  private groupsToServe({ counts }: StreamBacklog): [group: string, count: number][] {
    const byGroup = new Map<string, number>();
    for (const [subject, count] of counts) {
      const group = this.plan.groupOf(subject);
      if (group === this.atFront || this.inbox.has(group) || this.serving.has(group)) continue;
      byGroup.set(group, count + (byGroup.get(group) ?? 0));
    }
    return [...byGroup].sort(([, a], [, b]) => a - b).slice(0, MAX_GROUPS_AT_ONCE - this.serving.size);
  }

  private async serve(backlog: StreamBacklog, group: string, count: number): Promise<void> {
    try {
      const messages = await backlog.messages(group, { from: this.position + 1, to: backlog.lastSeq, count });
      const results = await Promise.all(messages.map((message) => this.handOver(message)));
      const handled = messages.filter((_, index) => results[index]);
      if (handled.length > 0) await backlog.delete(handled);
    } catch (err) {
      log.warn({ err, group }, 'could not read past a backlog; these messages wait for their turn');
    }
  }

  /** Gives whether it was handled. */
  private handOver(message: StreamMessage): Promise<boolean> {
    return new Promise((resolve) =>
      this.take(
        Object.assign(message, {
          isAhead: true,
          ack: () => resolve(true),
          nak: (delayMs = 0) => void setTimeout(resolve, delayMs, false),
          working: () => undefined,
        }),
      ),
    );
  }
}
