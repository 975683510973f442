import { createHmac, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

/** The metadata of `components.released`. */
export interface Release {
  componentId: string;
  revisionValue: string;
  version: number;
}

interface Payload {
  event: string;
  type?: string;
  metadata: Release;
}

/** A receiver as a user would write one, except that it fails its first request on purpose. */
export class DemoReceiver {
  /** The types of the events that were verified and accepted. */
  readonly accepted: string[] = [];
  /** The signing secret for each path. */
  readonly secrets = new Map<string, string>();
  forgeries = 0;
  /** Runs before a release is acknowledged, so that a failure brings the event again. */
  onRelease?: (release: Release) => Promise<void>;
  private hasFailed = false;

  private readonly server = createServer((request, response) => {
    void buffer(request)
      .then((body) => this.receive(request, body))
      .catch(({ message }: Error) => {
        console.log(`    ✗ ${message}`);
        return 500;
      })
      .then((status) => response.writeHead(status).end());
  });

  async listen(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private async receive(request: IncomingMessage, body: Buffer): Promise<number> {
    if (!this.isAuthentic(request, body)) {
      this.forgeries++;
      console.log('    ✗ a request with a wrong signature');
      return 401;
    }
    const { event, type = event, metadata } = JSON.parse(body.toString()) as Payload;
    if (!this.hasFailed) {
      this.hasFailed = true;
      console.log(`    ↻ ${type}: verified, but answered 500 to see it retried`);
      return 500;
    }
    console.log(`    ✓ ${type}: verified (${String(request.headers['webhook-id'])})`);
    if (type === 'components.released') await this.onRelease?.(metadata);
    this.accepted.push(type);
    return 200;
  }

  private isAuthentic({ url = '', headers }: IncomingMessage, body: Buffer): boolean {
    const header = String(headers['x-webhook-signature'] ?? headers['x-hopsule-signature']);
    const given = Buffer.from(header.match(/sha256=([0-9a-f]{64})/)?.[1] ?? '', 'hex');
    const expected = createHmac('sha256', this.secrets.get(url) ?? '')
      .update(body)
      .digest();
    return given.length === expected.length && timingSafeEqual(given, expected);
  }
}
