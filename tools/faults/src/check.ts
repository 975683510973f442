import {
  audienceOf,
  deliveryOf,
  type History,
  isAcknowledged,
  labelOf,
  owedFor,
  repeatsIn,
  wasWiped,
} from './history';

type Rule = (history: History) => Iterable<string>;

const RULES = {
  *'wrong answer'({ writes }) {
    for (const { id, mustBeRefused, refusal } of writes)
      if (mustBeRefused !== (refusal !== undefined)) yield `${id} was answered with ${refusal ?? 'success'}`;
  },

  *'not stored'({ writes, stored, wipedFrom }) {
    for (const write of writes.filter(isAcknowledged))
      if (!stored.has(write.id) && !wasWiped(write, wipedFrom)) yield write.id;
  },

  *'stored twice'({ writes, stored }) {
    for (const { id } of writes) if ((stored.get(id) ?? 0) > 1) yield id;
  },

  *'stored though refused'({ writes, stored }) {
    for (const write of writes) if (!isAcknowledged(write) && stored.has(write.id)) yield write.id;
  },

  *'not delivered'(history) {
    const accepted = new Set(history.arrivals.filter(({ isAccepted }) => isAccepted).map(deliveryOf));
    for (const write of history.writes) yield* owedFor(write, history).filter((each) => !accepted.has(each));
  },

  'delivered though superseded'({ writes, arrivals, wipedFrom }) {
    const events = writes.filter((write) => !wasWiped(write, wipedFrom)).flatMap(({ events }) => events);
    const superseded = new Set(events.filter(({ fate }) => fate === 'superseded').map(labelOf));
    return arrivals.filter(({ event }) => superseded.has(event)).map(deliveryOf);
  },

  /** From a refused write, from none, or to an endpoint that did not subscribe. */
  'delivered without cause'({ writes, arrivals, endpoints }) {
    const caused = new Set<string>();
    for (const write of writes.filter(isAcknowledged))
      for (const event of write.events)
        for (const { name } of audienceOf(write, event, endpoints))
          caused.add(deliveryOf({ endpoint: name, event: labelOf(event) }));
    return arrivals.map(deliveryOf).filter((delivery) => !caused.has(delivery));
  },

  *'id or bytes changed'({ arrivals }) {
    for (const [delivery, requests] of Map.groupBy(arrivals, deliveryOf))
      if (new Set(requests.map(({ deliveryId, digest }) => `${deliveryId} ${digest}`)).size > 1)
        yield delivery;
  },

  /** A receiver that deduplicates would drop the second. */
  *'id shared'({ arrivals }) {
    for (const [id, requests] of Map.groupBy(arrivals, ({ deliveryId }) => deliveryId))
      if (new Set(requests.map(deliveryOf)).size > 1) yield id;
  },

  'repeated without a fault': ({ rounds, arrivals }) =>
    rounds.length > 0 ? [] : repeatsIn(arrivals).map(deliveryOf),

  /** An event is first sent only after the one before it was accepted. */
  *'out of order'({ writes, arrivals, endpoints, wipedFrom }) {
    const events = writes.filter((write) => !wasWiped(write, wipedFrom)).flatMap(({ events }) => events);
    for (const { name } of endpoints.filter(({ isOrdered }) => isOrdered)) {
      const [sentAt, acceptedAt] = [new Map<string, number>(), new Map<string, number>()];
      for (const [time, { endpoint, event, isAccepted }] of arrivals.entries()) {
        if (endpoint !== name) continue;
        if (!sentAt.has(event)) sentAt.set(event, time);
        if (isAccepted && !acceptedAt.has(event)) acceptedAt.set(event, time);
      }
      const latest = new Map<string, string>();
      for (const event of events) {
        const [label, before] = [labelOf(event), latest.get(event.subject)];
        const time = sentAt.get(label);
        if (time === undefined) continue;
        if (before && time < (acceptedAt.get(before) ?? Infinity))
          yield `${label} overtook ${before} at ${name}`;
        latest.set(event.subject, label);
      }
    }
  },

  'read model differs': ({ readModels: { live, rebuilt } }) =>
    Object.keys({ ...live, ...rebuilt }).filter((table) => live[table] !== rebuilt[table]),

  *'no recovery'({ rounds, backlog }) {
    for (const { faults, recoveryMs } of rounds) if (recoveryMs === null) yield `after ${faults.join(', ')}`;
    for (const [place, count] of Object.entries(backlog)) if (count > 0) yield `${count} left in ${place}`;
  },
} satisfies Record<string, Rule>;

export interface Violation {
  kind: keyof typeof RULES;
  detail: string;
}

/** Compares what clients were told with what was stored, and with what receivers got. */
export function check(history: History): Violation[] {
  return (Object.entries(RULES) as [Violation['kind'], Rule][]).flatMap(([kind, rule]) =>
    [...rule(history)].map((detail) => ({ kind, detail })),
  );
}
