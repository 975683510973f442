import { EventEmitter, once } from 'node:events';
import { Injectable } from '@nestjs/common';

/** Wakes this replica's long polls when it has stored something for their endpoint. */
@Injectable()
export class Doorbell {
  private readonly bells = new EventEmitter().setMaxListeners(0);

  ring(webhookId: string): void {
    this.bells.emit(webhookId);
  }

  async wait(webhookId: string, milliseconds: number): Promise<void> {
    await once(this.bells, webhookId, { signal: AbortSignal.timeout(Math.ceil(milliseconds)) }).catch(
      () => undefined,
    );
  }
}
