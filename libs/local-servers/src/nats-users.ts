import { CHANGES_CONSUMER, CHANGES_STREAM, type ServiceName, subjects } from '@countersign/contracts';

export type NatsUser = ServiceName | 'gateway' | 'operator' | 'ingest';

interface Permissions {
  publish: string[];
  subscribe: string[];
}

const client = (name: string, publish: string[], subscribe: string[] = []): Permissions => ({
  publish: [subjects.inbox('>'), ...publish],
  subscribe: [subjects.inbox(`${name}.>`), ...subscribe],
});

const service = (name: ServiceName, ...publish: string[]): Permissions =>
  client(
    name,
    [
      subjects.changes(name),
      subjects.request('service', '>'),
      `$JS.API.CONSUMER.INFO.${CHANGES_STREAM}.${CHANGES_CONSUMER}`,
      ...publish,
    ],
    [
      ...(['api', 'service', 'operator'] as const).map((audience) => subjects.request(audience, `${name}.>`)),
      subjects.receipts(name),
    ],
  );

/** What each NATS user may do. Only the gateway vouches for a caller, and only the operator sends operator commands. */
export const NATS_PERMISSIONS: Record<NatsUser, Permissions> = {
  gateway: client('gateway', [subjects.request('api', '>'), subjects.request('service', 'identity.>')]),
  identity: service('identity'),
  content: service('content'),
  dispatcher: service('dispatcher', subjects.receipts('>'), '$JS.API.>', '$JS.ACK.>'),
  operator: client('operator', [subjects.request('operator', '>')]),
  // Publishers hear JetStream's acknowledgements on the clients' default inbox, which our services do not use.
  ingest: { publish: [subjects.ingest('>')], subscribe: ['_INBOX.>'] },
};

export const NATS_USERS = Object.keys(NATS_PERMISSIONS) as NatsUser[];
