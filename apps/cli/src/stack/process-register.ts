import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PrivateFile } from '@countersign/local-servers';
import { StartupError } from '@countersign/service';

const PATIENCE_MS = 15_000;

/** The system reuses process ids, so a process is known by its id together with its moment of birth. */
interface Identity {
  pid: number;
  born: string | undefined;
}

function birthOf(pid: number): string | undefined {
  if (!existsSync('/proc/self/stat'))
    return (
      spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)])
        .stdout.toString()
        .trim() || undefined
    );
  try {
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return state === 'Z'
      ? undefined
      : `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${fields[18]}`;
  } catch {
    return undefined;
  }
}

const isAlive = ({ pid, born }: Identity): boolean => born !== undefined && birthOf(pid) === born;

async function end(leftover: Identity): Promise<void> {
  for (const signal of ['SIGINT', 'SIGKILL']) {
    try {
      if (isAlive(leftover)) process.kill(leftover.pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
    for (const deadline = Date.now() + PATIENCE_MS; isAlive(leftover) && Date.now() < deadline;)
      await sleep(25);
  }
}

/** Records which processes use a data folder, so that a second start is refused and a killed run is cleared away. */
export class ProcessRegister {
  private readonly file: PrivateFile<Record<string, Identity>>;
  private entries: Record<string, Identity> = {};

  constructor(private readonly dataDir: string) {
    this.file = new PrivateFile(dataDir, 'processes.json');
  }

  /** The id of the process that runs this folder's stack, if one does. */
  supervisor(): number | undefined {
    const { supervisor } = this.file.read() ?? {};
    return supervisor && isAlive(supervisor) ? supervisor.pid : undefined;
  }

  async takeOver(): Promise<void> {
    const { supervisor, ...leftovers } = this.file.read() ?? {};
    if (supervisor && isAlive(supervisor)) {
      throw new StartupError(
        `Countersign is already running from ${this.dataDir} as process ${supervisor.pid}; stop it, or set another COUNTERSIGN_DATA_DIR.`,
      );
    }
    this.entries = leftovers;
    this.record('supervisor', process.pid);
    await Promise.all(Object.values(leftovers).map(end));
  }

  record(name: string, pid: number): void {
    this.entries = { ...this.entries, [name]: { pid, born: birthOf(pid) } };
    this.file.write(this.entries);
  }

  release(): void {
    rmSync(this.file.path, { force: true });
  }
}
