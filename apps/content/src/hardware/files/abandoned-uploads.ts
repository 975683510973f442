import { Db } from '@countersign/database';
import { BackgroundWork, log } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { removeUploadsIdleFor } from './blob.store';

/** Far longer than the gateway waits for the next chunk. */
const IDLE_SECONDS = 3600;
const SWEEP_EVERY_MS = 600_000;

/** The gateway ends every upload that it begins. This removes those whose gateway could not. */
@Injectable()
export class AbandonedUploads extends BackgroundWork {
  constructor(private readonly db: Db) {
    super('removing abandoned uploads');
  }

  protected async step(): Promise<number> {
    const uploads = await removeUploadsIdleFor(this.db, IDLE_SECONDS);
    if (uploads > 0) log.info({ uploads }, 'removed abandoned uploads');
    return SWEEP_EVERY_MS;
  }
}
