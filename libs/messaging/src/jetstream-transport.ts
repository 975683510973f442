import { StartupError } from '@countersign/service';
import {
  type CustomTransportStrategy,
  EventPattern,
  type MessageHandler,
  Server,
} from '@nestjs/microservices';
import { lastValueFrom } from 'rxjs';
import type { BatchHandler, ConsumerPlan } from './batch';
import type { Broker } from './broker';
import { measureLag, traced } from './consumer-telemetry';
import { DurableConsumer } from './durable-consumer';
import { serve } from './request-reply';

/** Marks a controller's method as the reader of a stream. It is a `BatchHandler`. */
export const Consumes = (plan: ConsumerPlan): MethodDecorator =>
  EventPattern(plan.stream, { plan }) as MethodDecorator;

/** The Nest transport: requests over core NATS, events from durable JetStream consumers. */
export class JetStreamTransport extends Server implements CustomTransportStrategy {
  override readonly propagatesEventHandlerErrors = true;
  private readonly stoppers: (() => Promise<void>)[] = [];

  constructor(private readonly broker: Broker) {
    super();
  }

  /** Serves a subject with a handler that does its own authorization. No other request handler is accepted. */
  addGuardedHandler<T>(subject: string, handler: (body: T) => Promise<unknown>): void {
    this.addHandler(subject, handler, false, { guarded: true });
  }

  listen(callback: (error?: unknown) => void): void {
    this.subscribe().then(() => callback(), callback);
  }

  async close(): Promise<void> {
    await Promise.all(this.stoppers.splice(0).map((stop) => stop()));
  }

  on(): never {
    throw new Error('This transport emits no events; use Broker.onReconnect.');
  }

  unwrap<T>(): T {
    return this.broker.connection as T;
  }

  private async subscribe(): Promise<void> {
    for (const [pattern, handler] of this.messageHandlers) {
      if (handler.extras?.guarded || handler.extras?.plan) continue;
      throw new StartupError(`The handler of ${pattern} declares no permission: write it with @Handles.`);
    }
    for (const [pattern, handler] of this.messageHandlers) {
      if (handler.isEventHandler) await this.consume(handler);
      else this.stoppers.push(serve(this.broker, pattern, handler));
    }
    await this.broker.connection.flush();
  }

  private async consume(handler: MessageHandler): Promise<void> {
    const plan = handler.extras?.plan as ConsumerPlan;
    const handle: BatchHandler = async (batch) =>
      lastValueFrom(this.transformToObservable(await handler(batch)), { defaultValue: undefined });
    const consumer = new DurableConsumer(this.broker, plan, traced(handle));
    measureLag(this.broker, plan);
    await consumer.start();
    this.stoppers.push(() => consumer.stop());
  }
}
