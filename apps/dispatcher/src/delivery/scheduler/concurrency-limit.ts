export const FIRST_LIMIT = 8;
/** Without `max_concurrency`, for each replica. */
export const DEFAULT_MAX_CONCURRENCY = 256;
/** Two, so that one attempt that hangs does not stop an endpoint. */
const LOWEST_LIMIT = 2;
const SHRINK_BY = 0.6;
const CAUTIOUS_STEP = 0.1;

const SMALLEST_ROUND = 8;
/** A round is slow if its mean latency is this many times the usual, and the slack, which absorbs our own pauses. */
const LATENCY_TOLERANCE = 2;
const LATENCY_SLACK_MS = 10;
const ERROR_TOLERANCE = 0.1;

interface Measure {
  latencyMs: number;
  errorShare: number;
}

interface Round {
  size: number;
  attempts: number;
  errors: number;
  /** Of the attempts that were no error, in all. */
  milliseconds: number;
}

const roundAt = (limit: number): Round => ({
  size: Math.max(SMALLEST_ROUND, Math.floor(limit)),
  attempts: 0,
  errors: 0,
  milliseconds: 0,
});

export interface Sample {
  startedAt: number;
  endedAt: number;
  isError: boolean;
  /** More deliveries were waiting, so a higher limit would have been used. */
  hasBacklog: boolean;
}

/**
 * How many attempts an endpoint may have under way, found as TCP finds its window. Attempts are judged in rounds of
 * about one limit's worth. The limit doubles each round, until one is much slower or has many more errors than is usual
 * for the endpoint. Then it is cut, and from there on grows by a tenth each round.
 */
export class ConcurrencyLimit {
  private limit = FIRST_LIMIT;
  private isCautious = false;
  private cutAt = -Infinity;
  private usual: Measure | undefined;
  private round = roundAt(FIRST_LIMIT);

  get value(): number {
    return Math.floor(this.limit);
  }

  learn({ startedAt, endedAt, isError, hasBacklog }: Sample, max: number): void {
    // An attempt from before a cut tells of the old limit.
    if (startedAt < this.cutAt) return;
    const { round } = this;
    round.attempts++;
    if (isError) round.errors++;
    else round.milliseconds += endedAt - startedAt;
    if (!isError && hasBacklog) this.limit += this.isCautious ? CAUTIOUS_STEP : 1;
    this.limit = Math.min(this.limit, max);

    const isFailing = round.errors > this.errorsToleratedIn(round.size);
    if (isFailing || round.attempts >= round.size) this.endRound(isFailing, endedAt);
  }

  /** For a receiver that has asked for patience. */
  halve(now: number): void {
    this.cutTo(Math.max(1, this.limit / 2), now);
  }

  /** The usual share and a tenth more, and what chance adds to that. */
  private errorsToleratedIn(attempts: number): number {
    const share = this.usual?.errorShare ?? 0;
    return 1 + attempts * (share + ERROR_TOLERANCE) + 2 * Math.sqrt(attempts * share * (1 - share));
  }

  private endRound(isFailing: boolean, now: number): void {
    const { attempts, errors, milliseconds } = this.round;
    this.round = roundAt(this.limit);
    const latencyMs = attempts > errors ? milliseconds / (attempts - errors) : undefined;
    const seen = { latencyMs: latencyMs ?? this.usual?.latencyMs ?? Infinity, errorShare: errors / attempts };
    const usual = this.usual ?? seen;
    const isSlow = seen.latencyMs > usual.latencyMs * LATENCY_TOLERANCE + LATENCY_SLACK_MS;

    if (!isFailing && !isSlow) {
      // What is usual may only improve here, or a receiver that queues requests would slowly raise it.
      this.usual = {
        latencyMs:
          usual.latencyMs === Infinity ? seen.latencyMs : towardsLower(usual.latencyMs, seen.latencyMs),
        errorShare: usual.errorShare + (seen.errorShare - usual.errorShare) / 8,
      };
    } else if (this.value > LOWEST_LIMIT) this.cutTo(Math.max(LOWEST_LIMIT, this.limit * SHRINK_BY), now);
    else {
      // It is no better at the lowest limit, so load is not the cause.
      this.usual = seen;
      this.isCautious = false;
    }
  }

  private cutTo(limit: number, now: number): void {
    this.limit = limit;
    this.isCautious = true;
    this.cutAt = now;
    this.round = roundAt(this.limit);
  }
}

/** Half way, so that one lucky round does not set the standard. */
const towardsLower = (usual: number, seen: number): number => Math.min(usual, (usual + seen) / 2);
