import { eventually, type Received, Receiver, type Responder } from '@countersign/testing';

/** A webhook's URL is in the hash-chained log, so this port is fixed. It lies below those that tests pick. */
export const RECEIVER_URL = 'http://127.0.0.1:19731';
export const SIGNING_SECRET = 'the signing secret of the sample';

const PORT_PATIENCE_MS = 400_000;

export interface Delivery {
  path: string;
  id: string;
  body: string;
}

export const deliveryOf = ({ path, headers, bytes }: Received): Delivery => ({
  path,
  id: headers['webhook-id'] as string,
  body: bytes.toString(),
});

/** Waits its turn if another run of the tests has the port. Stop the stack before closing it, so that none hears another's. */
export async function sampleReceiver(respond?: Responder): Promise<Receiver> {
  const receiver = await Receiver.start(respond);
  await receiver.close();
  await eventually(() => receiver.reopen(RECEIVER_URL), PORT_PATIENCE_MS);
  return receiver;
}
