import { subjects } from '@countersign/contracts';
import { createInbox, headers, type Msg, type MsgHdrs } from '@nats-io/transport-node';
import type { Broker } from './broker';

const PARKED_AT = 'Countersign-Parked-At';
const PARTS = 'Countersign-Parts';
const PARKED_FOR_MS = 60_000;
const PART_TIMEOUT_MS = 10_000;

export interface Packed {
  data: Uint8Array;
  headers?: MsgHdrs;
}

/** A payload that exceeds the broker's limit stays with its sender, and the receiver fetches it in parts. */
export function pack(broker: Broker, value: unknown): Packed {
  const data = Buffer.from(JSON.stringify(value));
  const size = broker.capacity;
  if (data.length <= size) return { data };

  const parts = Math.ceil(data.length / size);
  const address = createInbox(subjects.inbox(broker.client));
  const parked = broker.connection.subscribe(address, {
    max: parts,
    callback: (error, request) => {
      if (error) return;
      const start = Number(request.string()) * size;
      request.respond(data.subarray(start, start + size));
    },
  });
  const expiry = setTimeout(() => parked.unsubscribe(), PARKED_FOR_MS).unref();
  void parked.closed.then(() => clearTimeout(expiry));

  const pointer = headers();
  pointer.set(PARKED_AT, address);
  pointer.set(PARTS, String(parts));
  return { data: new Uint8Array(), headers: pointer };
}

export async function unpack<T>(broker: Broker, message: Msg): Promise<T> {
  const address = message.headers?.get(PARKED_AT);
  if (!address) return message.json<T>();
  const parts: Uint8Array[] = [];
  while (parts.length < Number(message.headers?.get(PARTS))) {
    const part = await broker.connection.request(address, String(parts.length), { timeout: PART_TIMEOUT_MS });
    parts.push(part.data);
  }
  return JSON.parse(Buffer.concat(parts).toString()) as T;
}
