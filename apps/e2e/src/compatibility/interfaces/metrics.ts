import { type Breaks, changed, compareNamed, lost, type Named } from './named';

export interface Metric {
  type: string;
  labels: string[];
}

/** Countersign's own metrics in Prometheus's text format. Those of the process belong to Node and prom-client. */
export function metricsIn(scrape: string): Named<Metric> {
  const declarations = [...scrape.matchAll(/^# TYPE (countersign_\w+) (\w+)$/gm)];
  const metrics = declarations.map(([, name, type]) => {
    const samples = scrape.match(new RegExp(`^${name}(_count)?\\{.*`, 'gm')) ?? [];
    const labels = samples.flatMap((sample) => sample.match(/(?<=[{,])\w+(?==")/g) ?? []);
    return [name, { type, labels: [...new Set(labels)].sort() }];
  });
  return Object.fromEntries(metrics.sort());
}

export const metricBreaks = (before: Named<Metric>, after: Named<Metric>): Breaks =>
  compareNamed(before, after, (old, present) => [
    ...changed('type', old.type, present.type),
    ...lost('label', old.labels, present.labels),
  ]);
