import type * as Prometheus from 'prom-client';
import { log } from '../log';
import { within } from './within';

type Name = `countersign_${string}`;
type Labels<Label extends string> = Record<Label, string | number>;

export interface Counter<Label extends string> {
  add(labels: Labels<Label>, amount?: number): void;
}

export interface Histogram<Label extends string> {
  observe(labels: Labels<Label>, seconds: number): void;
}

interface Gauge {
  name: Name;
  help: string;
  read(): Promise<number> | number;
  labels: Labels<string>;
}

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60];
const READ_TIMEOUT_MS = 3000;

/** Undefined while nobody can scrape, which makes every instrument a no-op. */
let prometheus: typeof Prometheus | undefined;
const gauges = new Map<string, Gauge>();
const plainCounters: Counter<never>[] = [];

/** Declare it once, at the top of a module. */
export function counter<Label extends string = never>(
  name: Name,
  help: string,
  labelNames: Label[] = [],
): Counter<Label> {
  let metric: Prometheus.Counter<Label> | undefined;
  const declared: Counter<Label> = {
    add(labels, amount = 1) {
      if (prometheus) (metric ??= new prometheus.Counter({ name, help, labelNames })).inc(labels, amount);
    },
  };
  if (labelNames.length === 0) plainCounters.push(declared as Counter<never>);
  return declared;
}

/** Durations, in seconds. Declare it once, at the top of a module. */
export function histogram<Label extends string = never>(
  name: Name,
  help: string,
  labelNames: Label[] = [],
): Histogram<Label> {
  let metric: Prometheus.Histogram<Label> | undefined;
  return {
    observe(labels, seconds) {
      if (!prometheus) return;
      (metric ??= new prometheus.Histogram({ name, help, labelNames, buckets: SECONDS })).observe(
        labels,
        seconds,
      );
    },
  };
}

/** `read` runs at each scrape and never otherwise. If it fails, that scrape goes without this gauge. */
export function gauge(name: Name, help: string, read: Gauge['read'], labels: Gauge['labels'] = {}): void {
  gauges.set(JSON.stringify([name, labels]), { name, help, read, labels });
}

async function readGauges(client: typeof Prometheus): Promise<Prometheus.Registry> {
  const registry = new client.Registry();
  await Promise.all(
    [...gauges.values()].map(async ({ name, help, read, labels }) => {
      try {
        const value = await within(READ_TIMEOUT_MS, Promise.resolve(read()));
        const metric =
          (registry.getSingleMetric(name) as Prometheus.Gauge | undefined) ??
          new client.Gauge({ name, help, labelNames: Object.keys(labels), registers: [registry] });
        metric.set(labels, value);
      } catch (err) {
        log.warn({ err, metric: name }, 'could not read a gauge');
      }
    }),
  );
  return registry;
}

/** Switches the instruments on. Gives the function that renders a scrape. */
export async function startMetrics(): Promise<() => Promise<string>> {
  const client = (prometheus = await import('prom-client'));
  client.collectDefaultMetrics();
  // An alert on a counter's increase would miss the first one if the series began with it.
  for (const plain of plainCounters) plain.add({}, 0);
  return async () => client.Registry.merge([client.register, await readGauges(client)]).metrics();
}
