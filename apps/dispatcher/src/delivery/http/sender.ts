import { Clock, isoTimeOf, log } from '@countersign/service';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { AddressGuard } from './address-guard/address-guard';
import { guardedConnector } from './address-guard/guarded-connector';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { signedMessage } from './formats/message';
import type { Event } from '../../events/event';
import { type Secrets, withoutSecrets } from '../../subscriptions/webhooks/secrets';
import type { Attempt } from './attempt';
import { Connections } from './connections';
import { Exchange } from './exchange';

export interface SendOptions {
  timeoutSeconds?: number;
  headers?: Record<string, string>;
  /** It gets a new connection, and leaves the kept-alive ones to the other endpoints of its host. */
  isLikelyToHang?: boolean;
}

function masked(answer: Attempt, secrets: Secrets): Attempt {
  if (!secrets.basicCredentials && secrets.headers.length === 0) return answer;
  const headers = Object.entries(answer.responseHeaders);
  return {
    ...answer,
    responseHeaders: Object.fromEntries(
      headers.map(([name, value]) => [name, withoutSecrets(value, secrets)]),
    ),
    responseBody: answer.responseBody && withoutSecrets(answer.responseBody, secrets),
  };
}

/** Makes one attempt, over kept-alive connections. It follows no redirect and never throws. */
@Injectable()
export class Sender implements OnApplicationShutdown {
  private readonly connections: Connections;
  private readonly targets = new WeakMap<Endpoint, { origin: string; path: string }>();

  constructor(
    guard: AddressGuard,
    private readonly clock: Clock,
  ) {
    this.connections = new Connections(guardedConnector(guard));
  }

  async send(endpoint: Endpoint, event: Event, options: SendOptions = {}): Promise<Attempt> {
    const now = this.clock.now().getTime();
    const { timeoutSeconds = endpoint.timeoutSeconds, isLikelyToHang } = options;
    const exchange = new Exchange(endpoint.url ?? '', isoTimeOf(now), timeoutSeconds);
    try {
      const secrets = endpoint.secrets();
      const { headers, body } = signedMessage(endpoint, secrets, event, now);
      Object.assign(headers, options.headers);
      const { origin, path } = this.targetOf(endpoint);
      const client = isLikelyToHang ? this.connections.open(origin) : this.connections.take(origin);
      client.dispatch({ path, method: 'POST', headers, body }, exchange);

      const attempt = await exchange.outcome;
      if (exchange.isReadToEnd) this.connections.giveBack(origin, client);
      else this.connections.close(client);
      return masked(attempt, secrets);
    } catch (err) {
      log.error({ err, webhookId: endpoint.id }, 'a delivery could not be prepared');
      exchange.onResponseError(
        null,
        new Error('it could not be prepared; the dispatcher’s log has the cause'),
      );
      return exchange.outcome;
    }
  }

  onApplicationShutdown(): void {
    this.connections.closeAll();
  }

  private targetOf(endpoint: Endpoint): { origin: string; path: string } {
    let target = this.targets.get(endpoint);
    if (!target) {
      const { origin, pathname, search } = new URL(endpoint.url ?? '');
      this.targets.set(endpoint, (target = { origin, path: pathname + search }));
    }
    return target;
  }
}
