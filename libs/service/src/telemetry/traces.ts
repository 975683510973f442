export interface SpanPlan {
  /** A W3C `traceparent`, as a header or a `Change` carries it. By default, the span that is running. */
  parent?: string | null;
  kind?: 'server' | 'client' | 'consumer';
  attributes?: Record<string, string | number | undefined>;
}

export interface Span {
  /** Makes this the running span for `work` and all that it starts. */
  enter<T>(work: () => T): T;
  end(outcome?: { failed?: boolean; attributes?: SpanPlan['attributes'] }): void;
}

export interface Tracing {
  begin(name: string, plan: SpanPlan): Span;
  traceparent(): string | undefined;
  flush(): Promise<void>;
}

let tracing: Tracing | undefined;

export const isTracing = (): boolean => tracing !== undefined;

/** The running span, to be sent or stored with work that goes on elsewhere. Undefined while tracing is off. */
export const traceparent = (): string | undefined => tracing?.traceparent();

/** For a span that does not end where it begins. Undefined while tracing is off. */
export const beginSpan = (name: string, plan: SpanPlan): Span | undefined => tracing?.begin(name, plan);

/** Runs `work` in a span. A delivery joins its command's trace with `{ parent: change.traceparent }`. */
export function traced<T>(name: string, plan: SpanPlan, work: () => Promise<T>): Promise<T> {
  const span = beginSpan(name, plan);
  if (!span) return work();
  return span.enter(work).then(
    (result) => {
      span.end();
      return result;
    },
    (error: unknown) => {
      // A refusal is the client's mistake, and no failure of ours.
      span.end({ failed: ((error as { data?: { status?: number } })?.data?.status ?? 500) >= 500 });
      throw error;
    },
  );
}

/** The SDK is loaded here and nowhere else, so that it costs nothing to those who do not trace. */
export async function startTracing(service: string): Promise<Tracing> {
  const { openTelemetry } = await import('./open-telemetry');
  return (tracing = openTelemetry(service));
}
