import type { OnApplicationBootstrap, OnModuleDestroy } from '@nestjs/common';
import { WorkLoop } from './work-loop';

/** A provider whose `step` runs in a `WorkLoop` for as long as its service does. */
export abstract class BackgroundWork implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: WorkLoop;

  constructor(name: string) {
    this.loop = new WorkLoop(name, () => this.step());
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  wake(): void {
    this.loop.wake();
  }

  /** Gives the milliseconds that may pass before the next. */
  protected abstract step(): Promise<number>;
}
