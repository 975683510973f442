import { Clock, log } from '@countersign/service';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Dispatcher } from 'undici';
import type { Event } from '../../events/event';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { type Secrets, withoutSecrets } from '../../subscriptions/webhooks/secrets';
import { AddressGuard } from './address-guard/address-guard';
import type { Attempt } from './attempt';
import type { Connection } from './connection';
import { ConnectionPool } from './connection-pool';
import { type Answer, type Deadline, Exchange, noAnswer } from './exchange';
import { diagnoseError } from './failures';
import { signedMessage } from './formats/message';

export interface SendOptions {
  timeoutSeconds?: number;
  headers?: Record<string, string>;
  /** It gets a new connection, and leaves the kept-alive ones to the other endpoints of its host. */
  isLikelyToHang?: boolean;
}

function masked(answer: Answer, secrets: Secrets): Answer {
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
  private readonly pool: ConnectionPool;
  private readonly targets = new WeakMap<Endpoint, { origin: string; path: string }>();

  constructor(
    guard: AddressGuard,
    private readonly clock: Clock,
  ) {
    this.pool = new ConnectionPool(guard);
  }

  async send(endpoint: Endpoint, event: Event, options: SendOptions = {}): Promise<Attempt> {
    const [now, startedAt] = [this.clock.now(), performance.now()];
    const { timeoutSeconds = endpoint.timeoutSeconds, isLikelyToHang } = options;
    let answer: Answer;
    try {
      const secrets = endpoint.secrets();
      const { headers, body } = signedMessage(endpoint, secrets, event, now.getTime());
      const { origin, path } = this.targetOf(endpoint);
      const request = { path, method: 'POST', headers: Object.assign(headers, options.headers), body };
      const connection = isLikelyToHang ? this.pool.open(origin) : this.pool.take(origin);
      const deadline = { at: startedAt + timeoutSeconds * 1000, timeoutSeconds };
      answer = masked(await this.post(connection, request, deadline), secrets);
    } catch (err) {
      log.error({ err, webhookId: endpoint.id }, 'a delivery could not be prepared');
      answer = noAnswer(
        diagnoseError(new Error('it could not be prepared; the dispatcher’s log has the cause')),
      );
    }
    const responseTimeMs = Math.round(performance.now() - startedAt);
    return { attemptedAt: now.toISOString(), url: endpoint.url ?? '', responseTimeMs, ...answer };
  }

  onApplicationShutdown(): void {
    this.pool.closeAll();
  }

  private async post(
    connection: Connection,
    request: Dispatcher.DispatchOptions,
    deadline: Deadline,
  ): Promise<Answer> {
    const { origin, answerStart } = connection;
    const exchange = new Exchange(answerStart, deadline);
    connection.send(request, exchange);
    const answer = await exchange.answer;
    if (exchange.isReadToEnd) this.pool.giveBack(connection);
    else this.pool.close(connection);

    if (answerStart.isHttp2 && origin.startsWith('http:')) {
      this.pool.cleartextHttp2.add(origin);
      return this.post(this.pool.open(origin), request, deadline);
    }
    // The server may have been replaced by one that speaks HTTP/1.
    if (connection.isCleartextHttp2 && answer.responseCode === null) this.pool.cleartextHttp2.delete(origin);
    return answer;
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
