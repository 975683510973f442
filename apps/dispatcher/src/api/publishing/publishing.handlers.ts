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
import { paginate, type RowOf, sql } from '@countersign/database';
import { traceparent } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import { IngestTransactions } from '../../ingest/ingest-transaction';
import { Intake } from '../../ingest/intake';
import { Releaser } from '../../ingest/releaser';
import { withinReach } from '../reach';
import { refusalIn } from '../../ingest/refusals';
import { readChange, textOf } from '../../ingest/published-change';
import { DeadLetterTable } from '../../ingest/dead-letters';

/** A list shows this much of each message. */
const SHOWN_BYTES = 64 * 1024;

@Injectable()
export class PublishingHandlers {
  constructor(
    private readonly transactions: IngestTransactions,
    private readonly intake: Intake,
    private readonly releaser: Releaser,
    private readonly cache: SubscriptionCache,
  ) {}

  @Handles(PublishEvents)
  publish({ message }: PublishEvents, context: CommandContext): Promise<PublishReceipt> {
    return this.ingest(message, context.libraryId, context);
  }

  @Handles(ListDeadLetters)
  async list(query: ListDeadLetters, context: QueryContext): Promise<Page<DeadLetter>> {
    const { catalogue } = await this.cache.of(context);
    const letters = context.db
      .selectFrom(DeadLetterTable)
      .select(['id', 'libraryId', 'subject', 'reason', 'receivedAt'])
      .select((eb) => sql<Buffer>`substring(${eb.ref('message')} for ${SHOWN_BYTES}::int)`.as('message'))
      .where((eb) => withinReach(context, 'webhooks.read', eb.ref('organizationId'), eb.ref('libraryId')));
    return paginate(context.db, letters, query, {
      newestFirst: true,
      present(letter) {
        // Nobody can say what type of event a refused message holds.
        const mayRead = catalogue.all.every(({ permission }) => context.can(permission, letter.libraryId));
        return { ...letter, message: mayRead ? letter.message.toString() : null };
      },
    });
  }

  @Handles(ReplayDeadLetter)
  async replay({ id, message }: ReplayDeadLetter, context: CommandContext): Promise<PublishReceipt> {
    const letter = await this.remove(id, context);
    if (!letter.libraryId)
      throw invalid('id', 'names a message whose subject has no library; publish it again');
    return this.ingest(message ?? textOf(letter.message), letter.libraryId, context);
  }

  @Handles(DeleteDeadLetter)
  async delete({ id }: DeleteDeadLetter, context: CommandContext): Promise<boolean> {
    await this.remove(id, context);
    return true;
  }

  private async remove(id: string, context: CommandContext): Promise<RowOf<typeof DeadLetterTable>> {
    const letter = await context.db
      .deleteFrom(DeadLetterTable)
      .where('id', '=', id)
      .where((eb) => withinReach(context, 'webhooks.manage', eb.ref('organizationId'), eb.ref('libraryId')))
      .returningAll()
      .executeTakeFirst();
    if (!letter) throw notFound('dead_letter', id);
    return letter;
  }

  private async ingest(text: string, libraryId: string, context: CommandContext): Promise<PublishReceipt> {
    const { requestId, events, tenant } = context;
    const transaction = await this.transactions.join(context);
    const metadata = {
      ...tenant,
      libraryId,
      receivedAt: events.now,
      requestId,
      traceparent: traceparent() ?? null,
    };
    const incoming = readChange(
      text,
      { ...metadata, fillsGaps: true },
      transaction.organizations.of(tenant).catalogue,
    );
    const { fresh, isHolding } = await this.intake.ingest(transaction, incoming).catch((error: unknown) => {
      const refusal = refusalIn(error);
      throw refusal ? invalid('message', `cannot be stored. ${refusal}`) : error;
    });
    const keys = new Set(fresh.map(({ key }) => key));
    if (isHolding) events.afterCommit(() => this.releaser.wake());
    return {
      changeId: incoming[0]?.changeId as string,
      events: incoming.map(({ id, key }) => ({ id, duplicate: !keys.delete(key) })),
    };
  }
}
