import { isIP, type LookupFunction } from 'node:net';
import { buildConnector } from 'undici';
import type { AddressGuard } from './address-guard';

/** Connects only to addresses that the guard has just admitted, so a name cannot turn private in between. */
export function guardedConnector(guard: AddressGuard): buildConnector.connector {
  const connectorFor = (protocol: string): buildConnector.connector => {
    const lookup: LookupFunction = (hostname, _options, callback) => {
      guard.addressesOf(hostname, protocol).then(
        (addresses) =>
          callback(
            null,
            addresses.map((address) => ({ address, family: isIP(address) })),
          ),
        (error: Error) => callback(error, []),
      );
    };
    return buildConnector({ lookup, autoSelectFamily: true, allowH2: false });
  };
  const [plain, secure] = [connectorFor('http:'), connectorFor('https:')];

  return (options, callback) => {
    const connect = (): void => (options.protocol === 'https:' ? secure : plain)(options, callback);
    // Node skips the look-up for a literal address.
    if (!isIP(options.hostname)) return connect();
    guard
      .addressesOf(options.hostname, options.protocol)
      .then(connect)
      .catch((error: Error) => callback(error, null));
  };
}
