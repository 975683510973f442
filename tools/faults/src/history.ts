/** How a change came in: as a command to the API, or published straight to JetStream. */
export type Route = 'api' | 'published';

export interface CausedEvent {
  type: string;
  subject: string;
  /** Tells apart a subject's events of one type. */
  detail?: string | number;
  /** It is `either` if the event that supersedes it may have missed the window. */
  fate: 'delivered' | 'superseded' | 'either';
}

/** Where the broker put a message. The generation counts the times that its storage had been deleted. */
export interface StreamPlace {
  generation: number;
  sequence: number;
}

/** What a client asked for, and was told. */
export interface Write {
  id: string;
  route: Route;
  organizationId: string;
  mustBeRefused: boolean;
  /** The API's error code. An invalid published message is refused by becoming a dead letter. */
  refusal?: string;
  events: CausedEvent[];
  places?: StreamPlace[];
}

export interface Endpoint {
  name: string;
  organizationId: string;
  types: string[];
  isOrdered: boolean;
}

/** A request that a receiver got. */
export interface Arrival {
  endpoint: string;
  /** See `labelOf`. */
  event: string;
  deliveryId: string;
  /** Of the body's bytes. */
  digest: string;
  isAccepted: boolean;
}

/** Faults that struck together. */
export interface Round {
  faults: string[];
  /** From their end until all that was acknowledged had been delivered; null if that never came. */
  recoveryMs: number | null;
}

export interface History {
  endpoints: Endpoint[];
  /** In the order of their answers. A subject has one writer, so this is each subject's order too. */
  writes: Write[];
  arrivals: Arrival[];
  rounds: Round[];
  /** For each generation of the broker's storage that was deleted, the first message still in it. */
  wipedFrom: number[];
  /** How many changes the databases hold for each write's id. */
  stored: Map<string, number>;
  /** What still waited at the end, by where it waited. */
  backlog: Record<string, number>;
  /** A digest of each table. */
  readModels: Record<'live' | 'rebuilt', Record<string, string>>;
}

export const labelOf = ({ type, subject, detail }: Omit<CausedEvent, 'fate'>): string =>
  [type, subject, detail ?? '-'].join(' ');

export const deliveryOf = ({ endpoint, event }: Pick<Arrival, 'endpoint' | 'event'>): string =>
  `${event} to ${endpoint}`;

export const isAcknowledged = ({ refusal }: Write): boolean => refusal === undefined;

/** It was only in JetStream when that lost every copy, which no acknowledgement outlives. */
export const wasWiped = ({ places = [] }: Write, wipedFrom: number[]): boolean =>
  places.some(({ generation, sequence }) => sequence >= (wipedFrom[generation] ?? Infinity));

export const audienceOf = (write: Write, { type }: CausedEvent, endpoints: Endpoint[]): Endpoint[] =>
  endpoints.filter(
    ({ organizationId, types }) => organizationId === write.organizationId && types.includes(type),
  );

/** The deliveries that a write's answer promised. */
export function owedFor(write: Write, known: Pick<History, 'endpoints' | 'wipedFrom'>): string[] {
  if (!isAcknowledged(write) || wasWiped(write, known.wipedFrom)) return [];
  return write.events
    .filter(({ fate }) => fate === 'delivered')
    .flatMap((event) =>
      audienceOf(write, event, known.endpoints).map(({ name }) =>
        deliveryOf({ endpoint: name, event: labelOf(event) }),
      ),
    );
}

/** The requests for a delivery that its receiver had already accepted. A retry after a failure is not one. */
export function repeatsIn(arrivals: Arrival[]): Arrival[] {
  const accepted = new Set<string>();
  return arrivals.filter((arrival) => {
    if (accepted.has(deliveryOf(arrival))) return true;
    if (arrival.isAccepted) accepted.add(deliveryOf(arrival));
    return false;
  });
}
