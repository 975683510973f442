import { randomUUID } from 'node:crypto';
import { inParallel, now } from '../harness/measure';

export const SECRET = `whsec_${Buffer.from('the benchmark’s signing secret').toString('base64')}`;
export const EVENT_TYPE = 'components.created';
/** How many events a publisher has under way at a time. */
export const UNACKNOWLEDGED = 500;

/** Each event is about one topic, and `fanOut` of the endpoints follow each topic. */
export interface Audience {
  receiverUrl: string;
  endpoints: number;
  fanOut: number;
  /** How many the baselines keep to the receiver, if 32 are too few. */
  connections?: number;
  /** The certificate that the baselines trust. */
  authority?: string;
}

export interface WorkEvent {
  id: string;
  topic: number;
  occurredAt: string;
  data: object;
}

export const topicsOf = ({ endpoints, fanOut }: Audience): number => endpoints / fanOut;

export const followersOf = (audience: Audience, topic: number): number[] =>
  Array.from({ length: audience.fanOut }, (_, nth) => topic + nth * topicsOf(audience));

/** Its data is about 500 bytes, and tells the receiver when it was published. */
export function eventFor(audience: Audience, index: number): WorkEvent {
  const id = randomUUID();
  return {
    id,
    topic: index % topicsOf(audience),
    occurredAt: new Date().toISOString(),
    data: {
      publishedAt: now(),
      componentId: id,
      cpn: `RES-${index}`,
      name: 'Thick film resistor, 10 kΩ, 1%, 0402',
      description:
        'Pull-up for the enable line of the main regulator. Any automotive-grade equivalent will do.',
      revision: '1.A',
      status: 'Design',
      labels: ['passive', 'power', 'second-sourced'],
      specs: { resistance: 10_000, tolerance: 0.01, power: 0.0625, package: '0402' },
      sources: [
        { manufacturer: 'First Passives', mpn: `FP-0402-${index}` },
        { manufacturer: 'Second Passives', mpn: `SP-0402-${index}` },
      ],
    },
  };
}

/** Hands so many events to `publish` in batches, of which `width` are under way at a time. */
export function inBatches(
  audience: Audience,
  count: number,
  { size, width }: { size: number; width: number },
  publish: (events: WorkEvent[]) => Promise<unknown>,
): Promise<void> {
  return inParallel(Math.ceil(count / size), width, (batch) => {
    const events: WorkEvent[] = [];
    for (let index = batch * size; index < count && events.length < size; index++)
      events.push(eventFor(audience, index));
    return publish(events);
  });
}
