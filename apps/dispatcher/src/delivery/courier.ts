import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Db } from '@countersign/event-store';
import { Clock, log, Vault, WorkLoop } from '@countersign/service';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { FORMATS } from '../formats/formats';
import { standardHeaders } from '../formats/signing';
import { type Claim, claim, LEASE_SECONDS, record, renew, type Result } from './delivery-queue';
import { afterAttempt } from './retry-policy';
import { type Outcome, Sender } from './sender';

const MAX_IN_FLIGHT = 2000;
const MAX_PER_ENDPOINT = 16;
const CLAIM_BATCH = 500;
/** Fresh work and this replica's own retries wake the loop; the poll finds what other replicas left. */
const POLL_MS = 1000;
const DRAIN_MS = 10_000;

/** The delivery loop: claims due deliveries, attempts them, and records the outcomes in batches. */
@Injectable()
export class Courier implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly replica = randomUUID();
  private readonly inFlight = new Map<string, Claim>();
  private finished: Result[] = [];
  private draining = false;
  private readonly dispatching = new WorkLoop('delivery', () => this.step());
  private readonly renewing = new WorkLoop('renewing leases', () => this.renewLeases());

  constructor(
    private readonly db: Db,
    private readonly sender: Sender,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  onApplicationBootstrap(): void {
    this.dispatching.start();
    this.renewing.start();
  }

  async onModuleDestroy(): Promise<void> {
    this.draining = true;
    for (const deadline = Date.now() + DRAIN_MS; this.inFlight.size > 0 && Date.now() < deadline;)
      await sleep(20);
    await Promise.all([this.dispatching.stop(), this.renewing.stop()]);
  }

  wake(): void {
    this.dispatching.wake();
  }

  private async step(): Promise<number> {
    await this.recordFinished();
    if (this.draining) return POLL_MS;

    const busy: Record<string, number> = {};
    for (const { webhookId } of this.inFlight.values()) busy[webhookId] = (busy[webhookId] ?? 0) + 1;
    const total = Math.min(CLAIM_BATCH, MAX_IN_FLIGHT - this.inFlight.size);
    const claims = await claim(this.db, this.replica, { total, perEndpoint: MAX_PER_ENDPOINT, busy });
    for (const claimed of claims) if (!this.inFlight.has(claimed.id)) void this.attempt(claimed);
    return claims.length === CLAIM_BATCH ? 0 : POLL_MS;
  }

  private async recordFinished(): Promise<void> {
    const results = [...this.finished];
    if (results.length === 0) return;
    await record(this.db, this.replica, results);
    this.finished = this.finished.slice(results.length);
    for (const { id, retryInSeconds } of results) {
      this.inFlight.delete(id);
      if (retryInSeconds !== null && retryInSeconds < 60)
        setTimeout(() => this.wake(), retryInSeconds * 1000 + 2).unref();
    }
  }

  private async renewLeases(): Promise<number> {
    if (this.inFlight.size > 0) await renew(this.db, this.replica, [...this.inFlight.keys()]);
    return (LEASE_SECONDS * 1000) / 4;
  }

  private async attempt(claimed: Claim): Promise<void> {
    const { id, attemptCount, format, maxRetries, isActive } = claimed;
    this.inFlight.set(id, claimed);
    const outcome = await this.send(claimed);
    const policy = { schedule: FORMATS[format].schedule, maxRetries: isActive ? maxRetries : 0 };
    const attempt = attemptCount + 1;
    this.finished.push({
      id,
      attempt,
      ...outcome,
      ...afterAttempt(outcome.error === null, attempt, policy, Math.random()),
    });
    this.wake();
  }

  private async send(claimed: Claim): Promise<Outcome> {
    const notSent = (error: string): Outcome => ({ responseCode: null, responseTimeMs: null, error });
    if (!claimed.isActive) return notSent('The webhook was disabled or archived.');
    try {
      const body = Buffer.from(claimed.body);
      return await this.sender.send({
        url: claimed.url,
        timeoutSeconds: claimed.timeoutSeconds,
        body,
        headers: this.headers(claimed, body),
      });
    } catch (err) {
      log.error({ err, deliveryId: claimed.id }, 'a delivery could not be signed');
      return notSent('The delivery could not be signed; the dispatcher’s log has the cause.');
    }
  }

  private headers({ id, format, sealedSecret }: Claim, body: Buffer): Record<string, string> {
    const plain = { 'content-type': 'application/json', 'user-agent': FORMATS[format].userAgent };
    if (!sealedSecret) return plain;
    const timestamp = Math.floor(this.clock.now().getTime() / 1000);
    const signable = { deliveryId: id, body, timestamp, secret: this.vault.open(sealedSecret) };
    return { ...plain, ...FORMATS[format].signatureHeaders(signable), ...standardHeaders(signable) };
  }
}
