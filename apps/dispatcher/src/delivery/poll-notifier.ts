import { EventEmitter, once } from 'node:events';
import { Injectable } from '@nestjs/common';

/** Wakes this replica's long polls when it has stored something for their endpoint. */
@Injectable()
export class PollNotifier {
  private readonly emitter = new EventEmitter().setMaxListeners(0);

  notify(webhookId: string): void {
    this.emitter.emit(webhookId);
  }

  async wait(webhookId: string, milliseconds: number): Promise<void> {
    await once(this.emitter, webhookId, { signal: AbortSignal.timeout(Math.ceil(milliseconds)) }).catch(
      () => undefined,
    );
  }
}
