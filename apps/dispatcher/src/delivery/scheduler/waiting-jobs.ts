import { sizeOf } from '../../events/event';
import type { Job } from './endpoint-queue';

const MAX_JOBS = 20_000;
const MAX_BYTES = 32 * 1024 * 1024;
/** So many deliveries from one transaction mean that intake is working through an organization's backlog. */
const FLOOD = 100;
/** Enough to keep an organization's attempts going during its next transaction. */
const AMPLE = 400;
const LONGEST_PAUSE_MS = 1500;

export interface Room {
  jobs: number;
  bytes: number;
}

/** Counts the jobs that wait in memory for a slot. What finds no room here waits in the store's queue. */
export class WaitingJobs {
  private jobs = 0;
  private bytes = 0;
  private readonly byOrganization = new Map<string, { jobs: number; floodedAt: number }>();

  get room(): Room {
    return { jobs: MAX_JOBS - this.jobs, bytes: MAX_BYTES - this.bytes };
  }

  count({ event }: Job, change: 1 | -1): void {
    this.jobs += change;
    this.bytes += change * sizeOf(event);
    let theirs = this.byOrganization.get(event.organizationId);
    if (!theirs) this.byOrganization.set(event.organizationId, (theirs = { jobs: 0, floodedAt: -Infinity }));
    theirs.jobs += change;
    if (theirs.jobs === 0) this.byOrganization.delete(event.organizationId);
  }

  /** For jobs that came from one transaction of intake, once they are counted. */
  noteIntake(jobs: Job[], now: number): void {
    for (const [organizationId, { length }] of Map.groupBy(jobs, ({ event }) => event.organizationId)) {
      const theirs = this.byOrganization.get(organizationId);
      if (theirs) theirs.floodedAt = length >= FLOOD ? now : -Infinity;
    }
  }

  /** False while an organization's attempts should catch up with its intake: a backlog costs less in the stream than in the queue. */
  hasCapacity(organizationId: string, now: number): boolean {
    const theirs = this.byOrganization.get(organizationId);
    return !theirs || theirs.jobs <= AMPLE || now - theirs.floodedAt >= LONGEST_PAUSE_MS;
  }
}
