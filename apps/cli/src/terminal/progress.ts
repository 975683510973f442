import { note } from './output';
import { oneLine } from './text';

const BAR_WIDTH = 30;

/** A bar on a terminal; elsewhere, a line for each new stage. */
export class Progress {
  private stage = '';

  show(stage: string, percent: number): void {
    const isNew = stage !== this.stage;
    this.stage = stage;
    if (!process.stderr.isTTY) return isNew ? note(`${stage}…`) : undefined;
    const bar = '█'.repeat(Math.round((BAR_WIDTH * percent) / 100)).padEnd(BAR_WIDTH, '░');
    this.clear();
    process.stderr.write(oneLine(`${bar} ${String(percent).padStart(3)}%  ${stage}`));
  }

  clear(): void {
    if (!process.stderr.isTTY) return;
    process.stderr.cursorTo(0);
    process.stderr.clearLine(0);
  }
}
