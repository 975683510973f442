import {
  type DeadLetter,
  DeleteDeadLetter,
  invalid,
  ListDeadLetters,
  notFound,
  type Page,
  PublishEvents,
  type PublishReceipt,
  ReplayDeadLetter,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { paginateSql, sql } from '@countersign/database';
import { traceparent } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { Directory } from '../../subscriptions/directory/directory';
import { Admissions } from '../admissions';
import { Intake } from '../intake';
import { Releaser } from '../releaser';
import { withinReach } from '../../subscriptions/webhooks/reach';
import { textOf } from './ingest.controller';
import { readChange } from './published-change';

/** A list shows this much of each message. */
const SHOWN_BYTES = 64 * 1024;

type StoredLetter = Omit<DeadLetter, 'message'> & { message: Buffer };

@Injectable()
export class PublishingHandlers {
  constructor(
    private readonly admissions: Admissions,
    private readonly intake: Intake,
    private readonly releaser: Releaser,
    private readonly directory: Directory,
  ) {}

  @Handles(PublishEvents)
  publish({ message }: PublishEvents, context: CommandContext): Promise<PublishReceipt> {
    return this.admit(message, context.libraryId, context);
  }

  @Handles(ListDeadLetters)
  async list(query: ListDeadLetters, context: QueryContext): Promise<Page<DeadLetter>> {
    const { catalogue } = await this.directory.of(context);
    const listing = {
      from: sql`dead_letters`,
      where: withinReach(context, 'webhooks.read'),
      select: sql`id, library_id, subject, reason, received_at, substring(message for ${SHOWN_BYTES}::int) as message`,
      newestFirst: true,
    };
    return paginateSql<StoredLetter, DeadLetter>(context.db, listing, query, (letter) => {
      // Nobody can say what type of event a refused message holds.
      const mayRead = catalogue.all.every(({ permission }) => context.can(permission, letter.libraryId));
      return { ...letter, message: mayRead ? letter.message.toString() : null };
    });
  }

  @Handles(ReplayDeadLetter)
  async replay({ id, message }: ReplayDeadLetter, context: CommandContext): Promise<PublishReceipt> {
    const letter = await this.remove(id, context);
    if (!letter.libraryId)
      throw invalid('id', 'names a message whose subject has no library; publish it again');
    return this.admit(message ?? textOf(letter.message), letter.libraryId, context);
  }

  @Handles(DeleteDeadLetter)
  async delete({ id }: DeleteDeadLetter, context: CommandContext): Promise<boolean> {
    await this.remove(id, context);
    return true;
  }

  private async remove(id: string, context: CommandContext): Promise<StoredLetter> {
    const letter = await context.db.row<StoredLetter>(
      sql`delete from dead_letters where id = ${id} and ${withinReach(context, 'webhooks.manage')} returning *`,
    );
    if (!letter) throw notFound('dead_letter', id);
    return letter;
  }

  private async admit(text: string, libraryId: string, context: CommandContext): Promise<PublishReceipt> {
    const { requestId, events, tenant } = context;
    const admission = await this.admissions.join(context);
    const circumstances = {
      ...tenant,
      libraryId,
      receivedAt: events.now,
      requestId,
      traceparent: traceparent() ?? null,
    };
    const arrivals = readChange(
      text,
      { ...circumstances, fillsGaps: true },
      admission.rosters.of(tenant).catalogue,
    );
    const { keys, isHolding } = await this.intake.admitForeign(admission, arrivals);
    if (isHolding) events.afterCommit(() => this.releaser.wake());
    return {
      changeId: arrivals[0]?.changeId as string,
      events: arrivals.map(({ id, key }) => ({ id, duplicate: !keys.delete(key) })),
    };
  }
}
