import { BATCH_BYTES, BATCH_SIZE, type StreamMessage } from './batch';

/** A message that this replica has taken from the stream, and not yet finished with. */
export interface Received extends StreamMessage {
  /** It was read out of turn, and not given by the consumer. */
  readonly isAhead?: boolean;
  ack(): void;
  nak(delayMs?: number): void;
  working(): void;
}

interface Group {
  waiting: Received[];
  /** Its messages in the batch that is being handled. A group is in one batch at a time, which keeps its order. */
  handling: Received[];
  notBefore: number;
  /** A batch that it shared has failed, so its next one shows whether it was the cause. */
  goesAlone: boolean;
}

export interface InboxBatch {
  messages: Received[];
  groups: string[];
}

/** The messages in memory, by group. Groups take turns, and small ones share a batch. */
export class Inbox {
  /** In the order of their turns. */
  private readonly groups = new Map<string, Group>();
  private count = 0;
  private bytes = 0;

  /** Whether a whole batch waits of what the consumer gave. */
  get isFull(): boolean {
    return this.count >= BATCH_SIZE || this.bytes >= BATCH_BYTES;
  }

  get all(): Received[] {
    return [...this.groups.values()].flatMap(({ handling, waiting }) => [...handling, ...waiting]);
  }

  /** When a group that was put off can go on. */
  get nextAt(): number {
    return this.groups
      .values()
      .reduce(
        (next, { handling, notBefore }) => (handling.length > 0 ? next : Math.min(next, notBefore)),
        Infinity,
      );
  }

  has(name: string): boolean {
    return this.groups.has(name);
  }

  add(name: string, message: Received): void {
    let group = this.groups.get(name);
    if (!group)
      this.groups.set(name, (group = { waiting: [], handling: [], notBefore: 0, goesAlone: false }));
    group.waiting.push(message);
    this.weigh([message], 1);
  }

  take(now: number): InboxBatch | undefined {
    const batch: InboxBatch = { messages: [], groups: [] };
    const room = { count: BATCH_SIZE, bytes: BATCH_BYTES };
    for (const [name, group] of this.groups) {
      if (group.handling.length > 0 || group.notBefore > now) continue;
      const { count, bytes } = fitting(group.waiting, room);
      // A group that would fill the batch gets one of its own, so that small ones do not wait for it.
      const isLarge = count === room.count || bytes >= room.bytes;
      if (batch.groups.length > 0 && (isLarge || group.goesAlone)) continue;

      group.handling = group.waiting.splice(0, count);
      batch.messages.push(...group.handling);
      batch.groups.push(name);
      room.count -= count;
      room.bytes -= bytes;
      if (isLarge || group.goesAlone) break;
    }
    this.weigh(batch.messages, -1);
    return batch.groups.length > 0 ? batch : undefined;
  }

  /** Ends a batch. The messages in `kept` stay first in their groups, which wait until `notBefore`. */
  finish({ groups }: InboxBatch, kept: Set<StreamMessage>, { notBefore = 0, goesAlone = false } = {}): void {
    for (const name of groups) {
      const { handling, waiting } = this.groups.get(name) as Group;
      const again = handling.filter((message) => kept.has(message));
      this.weigh(again, 1);
      this.groups.delete(name);
      if (again.length + waiting.length === 0) continue;
      this.groups.set(name, {
        waiting: [...again, ...waiting],
        handling: [],
        notBefore: again.length > 0 ? notBefore : 0,
        goesAlone,
      });
    }
  }

  private weigh(messages: Received[], sign: 1 | -1): void {
    for (const { isAhead, data } of messages) {
      if (isAhead) continue;
      this.count += sign;
      this.bytes += sign * data.length;
    }
  }
}

/** How many of the first messages it takes to fill the room, or all if they do not. */
function fitting(
  messages: Received[],
  room: { count: number; bytes: number },
): { count: number; bytes: number } {
  let [count, bytes] = [0, 0];
  for (const { data } of messages) {
    if (count === room.count || bytes >= room.bytes) break;
    count++;
    bytes += data.length;
  }
  return { count, bytes };
}
