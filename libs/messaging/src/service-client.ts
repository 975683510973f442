import { randomUUID } from 'node:crypto';
import {
  type AnswerOf,
  type Envelope,
  type InputOf,
  type Message,
  type MessageClass,
  parse,
  type RequestContext,
  serviceOf,
  specOf,
  subjectOf,
} from '@countersign/contracts';
import type { Broker } from './broker';
import { request } from './request-reply';

/** Sends commands and queries to whichever service declares them. */
export class ServiceClient {
  constructor(private readonly broker: Broker) {}

  async ask<M extends Message>(
    type: MessageClass<M>,
    input: InputOf<M>,
    context?: RequestContext,
  ): Promise<AnswerOf<M>> {
    return this.send(parse(type, input), context);
  }

  /** For a message that `parse` has already built. */
  send<M extends Message>(
    message: M,
    context: RequestContext = { requestId: randomUUID() },
  ): Promise<AnswerOf<M>> {
    const spec = specOf(message);
    const { requestId, caller, idempotencyKey } = context;
    const envelope: Envelope = { input: message, requestId, caller, idempotencyKey };
    return request(
      this.broker,
      { service: serviceOf(spec), subject: subjectOf(spec), timeoutMs: spec.timeoutMs },
      envelope,
    );
  }
}
