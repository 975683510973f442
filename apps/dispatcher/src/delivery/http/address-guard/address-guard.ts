import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { invalid } from '@countersign/contracts';
import { type AddressRange, SETTINGS } from '@countersign/service';
import ipaddr from 'ipaddr.js';
import { isPublic } from './address-kinds';

export type Resolver = (hostname: string) => Promise<string[]>;

const REMEDY = `add its range to ${SETTINGS.webhookAllowCidrs.variable} to allow it`;

const systemResolver: Resolver = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

export class AddressRefused extends Error {}

/** Keeps webhooks out of the operator's own network. Public addresses need HTTPS; allowed ranges do not. */
export class AddressGuard {
  private readonly lookups = new Map<string, Promise<string[]>>();

  constructor(
    private readonly allowed: AddressRange[],
    private readonly resolve: Resolver = systemResolver,
  ) {}

  /** The addresses of a host, all of which may be connected to. Every connection asks anew. */
  async addressesOf(hostname: string, protocol: string): Promise<string[]> {
    const host = hostname.replace(/^\[|\]$/g, '');
    const addresses = isIP(host) ? [host] : await this.lookUp(host);
    const problems = addresses.map((address) => this.problemWith(address, protocol));
    const admitted = addresses.filter((_, index) => !problems[index]);
    if (admitted.length === 0) throw new AddressRefused(problems[0] ?? 'has no address');
    return admitted;
  }

  /** Refuses at registration what is known to be unreachable. A name that does not resolve yet may do so later. */
  async checkUrl(text: string): Promise<void> {
    const url = URL.parse(text);
    if (!url || !['https:', 'http:'].includes(url.protocol))
      throw invalid('url', 'must be an absolute HTTPS URL');
    try {
      await this.addressesOf(url.hostname, url.protocol);
    } catch (error) {
      if (error instanceof AddressRefused) throw invalid('url', error.message);
      if (url.protocol === 'http:') throw invalid('url', `must use HTTPS, or you must ${REMEDY}`);
    }
  }

  /** Look-ups run on a few threads, so a slow name must not take one for each of its connections. */
  private lookUp(host: string): Promise<string[]> {
    const pending = this.lookups.get(host) ?? this.resolve(host).finally(() => this.lookups.delete(host));
    this.lookups.set(host, pending);
    return pending;
  }

  private problemWith(text: string, protocol: string): string | undefined {
    const address = ipaddr.process(text);
    if (this.allowed.some((range) => range[0].kind() === address.kind() && address.match(range)))
      return undefined;
    if (!isPublic(address)) return `leads to ${text}, which is not a public address; ${REMEDY}`;
    return protocol === 'https:' ? undefined : `must use HTTPS to reach ${text}, or you must ${REMEDY}`;
  }
}
