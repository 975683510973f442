import type { LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Agent, buildConnector } from 'undici';
import { AddressGuard, AddressRefused } from '../address-guard/address-guard';

const MAX_ANSWER_BYTES = 64 * 1024;

export interface Exchange {
  url: string;
  headers: Record<string, string>;
  body: Buffer;
  timeoutSeconds: number;
}

export interface Outcome {
  responseCode: number | null;
  responseTimeMs: number | null;
  /** Null for a 2xx. */
  error: string | null;
}

/** Connects only to addresses that the guard has just admitted, so a name cannot turn private in between. */
function guardedConnector(guard: AddressGuard): buildConnector.connector {
  const connectorFor = (protocol: string): buildConnector.connector => {
    const lookup: LookupFunction = (hostname, _options, callback) => {
      guard.addressesOf(hostname, protocol).then(
        (addresses) =>
          callback(
            null,
            addresses.map((address): LookupAddress => ({ address, family: isIP(address) })),
          ),
        (error: Error) => callback(error, []),
      );
    };
    return buildConnector({ lookup, autoSelectFamily: true });
  };
  const [plain, secure] = [connectorFor('http:'), connectorFor('https:')];

  return (options, callback) => {
    const connect = (): void => (options.protocol === 'https:' ? secure : plain)(options, callback);
    // Node skips the look-up for a literal address.
    if (!isIP(options.hostname)) return connect();
    guard
      .addressesOf(options.hostname, options.protocol)
      .then(connect, (error: Error) => callback(error, null));
  };
}

function describe(error: unknown, timeoutSeconds: number): string {
  if (error instanceof AddressRefused) return `The URL ${error.message}.`;
  const { name, code, message } = error as NodeJS.ErrnoException;
  if (name === 'TimeoutError') return `No answer within ${timeoutSeconds} s.`;
  return `The request failed: ${[code, message].filter(Boolean).join(', ')}.`;
}

/** Makes one attempt, over kept-alive connections. It follows no redirect and never throws. */
@Injectable()
export class Sender implements OnApplicationShutdown {
  private readonly agent: Agent;

  constructor(guard: AddressGuard) {
    this.agent = new Agent({ connect: guardedConnector(guard), headersTimeout: 0, bodyTimeout: 0 });
  }

  async send({ url, headers, body, timeoutSeconds }: Exchange): Promise<Outcome> {
    const started = performance.now();
    const outcome = (responseCode: number | null, error: string | null): Outcome => ({
      responseCode,
      responseTimeMs: Math.round(performance.now() - started),
      error,
    });
    try {
      const { origin, pathname, search } = new URL(url);
      const signal = AbortSignal.timeout(timeoutSeconds * 1000);
      const answer = await this.agent.request({
        origin,
        path: pathname + search,
        method: 'POST',
        headers,
        body,
        signal,
      });
      await answer.body.dump({ limit: MAX_ANSWER_BYTES }).catch(() => undefined);
      const { statusCode } = answer;
      return outcome(
        statusCode,
        statusCode >= 200 && statusCode < 300 ? null : `The receiver answered ${statusCode}.`,
      );
    } catch (error) {
      return outcome(null, describe(error, timeoutSeconds));
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.agent.destroy();
  }
}
