import { Setting, wholeNumber } from './setting';

function headerIn(pair: string): [string, string] {
  const [, name, value] = /^\s*([\w-]+)\s*=(.+)$/.exec(pair) ?? [];
  if (!name || !value) throw new Error('Not a header.');
  return [name, decodeURIComponent(value.trim())];
}

export const TELEMETRY_SETTINGS = {
  monitorPort: new Setting('COUNTERSIGN_MONITOR_PORT', {
    description:
      'Serves `/healthz`, `/readyz` and `/metrics`; without it, no metrics are kept. A local stack takes four ports from this one up, or free ones for 0.',
    ...wholeNumber(0, 65532),
  }),
  otlpEndpoint: new Setting('OTEL_EXPORTER_OTLP_ENDPOINT', {
    description: 'An OTLP/HTTP collector for traces; without it, tracing is off.',
    expected: 'an http:// or https:// URL',
    secret: true,
    parse: (text) => (/^https?:$/.test(new URL(text).protocol) ? text : undefined),
  }),
  otlpHeaders: new Setting('OTEL_EXPORTER_OTLP_HEADERS', {
    description: 'Headers for the collector.',
    fallback: '',
    expected: 'name=value pairs separated by commas',
    secret: true,
    parse: (text) => Object.fromEntries(text.split(',').filter(Boolean).map(headerIn)),
  }),
  traceRatio: new Setting('OTEL_TRACES_SAMPLER_ARG', {
    description: 'The share of requests that are traced, of those that bring no `traceparent`.',
    fallback: '1',
    expected: 'a number from 0 to 1',
    parse: (text) => (Number(text) >= 0 && Number(text) <= 1 ? Number(text) : undefined),
  }),
};
