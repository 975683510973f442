import type { Caller, Envelope, MessageClass } from '@countersign/contracts';
import { Db } from '@countersign/database';
import { EventStore, readStreams } from '@countersign/event-store';
import { Injectable, Optional } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { authorize } from './authorize';
import { CommandContext, QueryContext } from './context';
import { contexts } from './handles';
import { Idempotency } from './idempotency';

/** For the service that owns access itself: works the caller out again, inside a command's transaction. */
export abstract class CallerSource {
  abstract refresh(db: Db, caller: Caller): Promise<Caller>;
}

/** The way of every request: transaction, idempotency, permission, then the handler on its bus. */
@Injectable()
export class Pipeline {
  constructor(
    private readonly db: Db,
    private readonly store: EventStore,
    private readonly idempotency: Idempotency,
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    @Optional() private readonly callers?: CallerSource,
  ) {}

  handle(type: MessageClass, envelope: Envelope): Promise<unknown> {
    return type.spec.kind === 'command' ? this.command(type, envelope) : this.query(type, envelope);
  }

  private async query(type: MessageClass, { input, caller, requestId }: Envelope): Promise<unknown> {
    const message = Object.assign(new type(), input);
    const scope = await authorize(
      message,
      caller,
      async (id) => (await readStreams(this.db, [id], false))[0],
    );
    contexts.set(message, new QueryContext(this.db, requestId, caller, scope));
    return this.queries.execute(message);
  }

  private command(type: MessageClass, envelope: Envelope): Promise<unknown> {
    const { input, requestId } = envelope;
    return this.store.transact({ requestId, actorId: envelope.caller?.userId ?? null }, (events) =>
      this.idempotency.once(events.db, type.spec, envelope, async () => {
        const message = Object.assign(new type(), input);
        const caller =
          envelope.caller && ((await this.callers?.refresh(events.db, envelope.caller)) ?? envelope.caller);
        const scope = await authorize(message, caller, async (id) => (await events.lock([id]))[0]);
        contexts.set(message, new CommandContext(events, requestId, caller, scope));
        return this.commands.execute(message);
      }),
    );
  }
}
