import { SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { storeEvents } from '../events/event-log';
import { FanOut } from './fan-out';
import { holdBack } from './held-events';
import { type IncomingEvent, isOwn } from './incoming-event';
import type { IngestTransaction } from './ingest-transaction';
import { dropSuperseded } from './pieces';

export interface IntakeResult {
  /** The events that had not been seen before. */
  fresh: IncomingEvent[];
  /** Some of them wait for the `Releaser`. */
  isHolding: boolean;
}

/** The one way from events to stored deliveries, whether they came from our own services, JetStream or HTTP. */
@Injectable()
export class Intake {
  private readonly windowMs = SETTINGS.ingestWindowMs.read();

  constructor(private readonly fanOut: FanOut) {}

  async ingest(transaction: IngestTransaction, events: IncomingEvent[]): Promise<IntakeResult> {
    // Deduplicate: an event whose id the organization has used before is not stored, and goes no further.
    const fresh = await storeEvents(transaction.db, events);
    // Semantic priority: drop what a more specific event of the same change makes redundant.
    const kept = await dropSuperseded(transaction, fresh);
    // Hold what may yet be superseded, or must wait for an earlier event of its subject.
    const { ready, isHolding } = await holdBack(transaction, kept, this.windowMs);
    // Fan out, and store one delivery for each webhook that wants an event and may have it.
    await this.fanOut.store(transaction, ready, { isExact: fresh.some(isOwn) });
    return { fresh, isHolding };
  }
}
