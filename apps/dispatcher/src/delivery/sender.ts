import { Clock, log } from '@countersign/service';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Agent } from 'undici';
import { AddressGuard } from '../address-guard/address-guard';
import { guardedConnector } from '../address-guard/guarded-connector';
import type { Endpoint } from '../directory/endpoint';
import { signedMessage } from '../formats/message';
import type { Event } from '../published-events/event';
import { type Secrets, withoutSecrets } from '../webhooks/secrets';
import type { Attempt } from './attempt';
import { Exchange } from './exchange';

export interface SendOptions {
  timeoutSeconds?: number;
  headers?: Record<string, string>;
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
  private readonly agent: Agent;
  private readonly targets = new WeakMap<Endpoint, { origin: string; path: string }>();

  constructor(
    guard: AddressGuard,
    private readonly clock: Clock,
  ) {
    this.agent = new Agent({ connect: guardedConnector(guard), headersTimeout: 0, bodyTimeout: 0 });
  }

  send(endpoint: Endpoint, event: Event, options: SendOptions = {}): Promise<Attempt> {
    const now = this.clock.now();
    return new Promise((resolve) => {
      let secrets: Secrets | undefined;
      const exchange = new Exchange(
        endpoint.url ?? '',
        now.toISOString(),
        options.timeoutSeconds ?? endpoint.timeoutSeconds,
        (attempt) => resolve(secrets ? masked(attempt, secrets) : attempt),
      );
      try {
        secrets = endpoint.secrets();
        const { headers, body } = signedMessage(endpoint, secrets, event, now.getTime());
        Object.assign(headers, options.headers);
        const { origin, path } = this.targetOf(endpoint);
        this.agent.dispatch({ origin, path, method: 'POST', headers, body }, exchange);
      } catch (err) {
        log.error({ err, webhookId: endpoint.id }, 'a delivery could not be prepared');
        exchange.onResponseError(
          null,
          new Error('it could not be prepared; the dispatcher’s log has the cause'),
        );
      }
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.agent.destroy();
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
