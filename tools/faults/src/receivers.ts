import { hash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { type ApiClient, type Random, type Received, Receiver } from '@countersign/testing';
import { type Arrival, deliveryOf, type Endpoint, labelOf } from './history';

const FAILURE_PERCENT = 4;
const SLOW_PERCENT = 2;
const SLOW_MS = 300;
/** So that no delivery uses up its retries, or waits long for the next. */
const MAX_FAILURES = 2;

function labelIn({ body: { event, metadata } }: Received): string {
  const subject = metadata.componentId ?? metadata.changeOrderId ?? metadata.roleId;
  return labelOf({ type: event, subject, detail: metadata.version ?? metadata.previousStageId });
}

/** Webhook receivers that fail at random, and note every request. */
export class Receivers {
  readonly endpoints: Endpoint[] = [];
  readonly arrivals: Arrival[] = [];
  readonly accepted = new Set<string>();
  private readonly failures = new Map<string, number>();
  private readonly servers: Receiver[] = [];

  constructor(private readonly random: Random) {}

  async add(api: ApiClient, endpoint: Endpoint): Promise<void> {
    const receiver = await Receiver.start((request, response) => this.answer(endpoint, request, response));
    this.servers.push(receiver);
    this.endpoints.push(endpoint);
    // This format's retries begin after a second.
    await api.ok('POST', '/v1/webhooks', {
      url: receiver.url,
      format: 'duro',
      max_retries: 10,
      events: endpoint.types,
      ordered: endpoint.isOrdered,
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.servers.map((server) => server.close()));
  }

  private answer({ name }: Endpoint, request: Received, response: ServerResponse): number | undefined {
    const about = { endpoint: name, event: labelIn(request) };
    const delivery = deliveryOf(about);
    const failures = this.failures.get(delivery) ?? 0;
    const isAccepted = failures === MAX_FAILURES || !this.random.percent(FAILURE_PERCENT);
    this.arrivals.push({
      ...about,
      deliveryId: request.headers['webhook-id'] as string,
      digest: hash('sha256', request.bytes, 'base64'),
      isAccepted,
    });

    if (isAccepted) {
      this.accepted.add(delivery);
      if (!this.random.percent(SLOW_PERCENT)) return 200;
      setTimeout(() => response.end(), SLOW_MS);
      return undefined;
    }
    this.failures.set(delivery, failures + 1);
    const status = this.random.pick([400, 500, 503, undefined]);
    if (!status) response.destroy();
    return status;
  }
}
