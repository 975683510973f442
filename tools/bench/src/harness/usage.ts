import { readFileSync, writeFileSync } from 'node:fs';

/** Linux counts CPU time in hundredths of a second. */
const MICROSECONDS_PER_TICK = 10_000;

const microseconds = (ticks: (string | undefined)[]): number =>
  ticks.reduce((sum, count) => sum + Number(count), 0) * MICROSECONDS_PER_TICK;

/** The CPU time that the whole machine has spent, in microseconds. */
export function machineCpu(): number {
  const [, user, nice, system, , , interrupts, soft] = readFileSync('/proc/stat', 'utf8').split(/\s+/, 8);
  return microseconds([user, nice, system, interrupts, soft]);
}

/** The CPU time that a process and its children have spent, in microseconds. */
export function cpuOf(pid: number): number {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return children.reduce((sum, child) => sum + cpuIfAlive(Number(child)), microseconds(fields.slice(11, 15)));
}

function cpuIfAlive(pid: number): number {
  try {
    return cpuOf(pid);
  } catch {
    // It has just ended, and its parent inherits its count.
    return 0;
  }
}

/** The most memory that a process has had resident, in megabytes. */
export function peakMemoryOf(pid: number): number {
  const kibibytes = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return (Number(kibibytes) * 1024) / 1e6;
}

export const forgetPeakMemoryOf = (pid: number): void => writeFileSync(`/proc/${pid}/clear_refs`, '5');
