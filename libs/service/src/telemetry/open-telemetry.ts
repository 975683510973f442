import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import {
  BatchSpanProcessor,
  ParentBasedSampler,
  TraceIdRatioBasedSampler,
  TracerProvider,
} from '@opentelemetry/sdk-trace';
import { SETTINGS } from '../settings';
import type { Tracing } from './traces';

const KINDS = { server: SpanKind.SERVER, client: SpanKind.CLIENT, consumer: SpanKind.CONSUMER };

export function openTelemetry(service: string): Tracing {
  const exporter = new OTLPTraceExporter({
    url: `${SETTINGS.otlpEndpoint.read().replace(/\/$/, '')}/v1/traces`,
    headers: SETTINGS.otlpHeaders.read(),
  });
  const provider = new TracerProvider({
    resource: detectResources({ detectors: [envDetector] }).merge(
      resourceFromAttributes({ 'service.name': `countersign-${service}` }),
    ),
    sampler: new ParentBasedSampler({ root: new TraceIdRatioBasedSampler(SETTINGS.traceRatio.read()) }),
    spanProcessors: [new BatchSpanProcessor({ exporter, scheduledDelayMillis: 1000 })],
  });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  const tracer = provider.getTracer('countersign');

  return {
    begin(name, { parent, kind, attributes }) {
      const outer = parent ? propagation.extract(ROOT_CONTEXT, { traceparent: parent }) : context.active();
      const span = tracer.startSpan(name, { kind: kind && KINDS[kind], attributes }, outer);
      return {
        enter: (work) => context.with(trace.setSpan(outer, span), work),
        end({ failed, attributes = {} } = {}) {
          if (failed) span.setStatus({ code: SpanStatusCode.ERROR });
          span.setAttributes(attributes).end();
        },
      };
    },
    traceparent() {
      const carrier: { traceparent?: string } = {};
      propagation.inject(context.active(), carrier);
      return carrier.traceparent;
    },
    flush: () => provider.shutdown(),
  };
}
