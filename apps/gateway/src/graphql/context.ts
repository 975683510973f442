import {
  type AnswerOf,
  type Caller,
  type InputOf,
  type Message,
  type MessageClass,
  type RequestContext,
} from '@countersign/contracts';
import type { ServiceClient } from '@countersign/messaging';
import DataLoader from 'dataloader';
import { parseMessage } from '../http/parse-message';
import { queryTooComplex } from '../limits/graphql-size';
import { LIMITS } from '../limits/limits';

export type BatchLoad<Key, Value> = (keys: Key[], request: GraphqlRequest) => Promise<Value[]>;

const MAX_BATCH = 500;

/** One GraphQL request's way to the services. */
export class GraphqlRequest {
  private readonly loaders = new Map<unknown, DataLoader<unknown, unknown>>();
  private lookups = 0;
  private commandCount = 0;
  private lastCommand: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: ServiceClient,
    private readonly context: RequestContext,
  ) {}

  get caller(): Caller {
    return this.context.caller as Caller;
  }

  /** Commands run in the document's order: GraphQL promises that only for root fields, and ours are in namespaces. */
  async ask<M extends Message>(type: MessageClass<M>, input: InputOf<M>): Promise<AnswerOf<M>> {
    this.countLookup();
    if (type.spec.kind === 'query')
      return this.services.send(parseMessage(type, input, 'name'), this.context);

    const { idempotencyKey: key } = this.context;
    const ordinal = ++this.commandCount;
    const context = { ...this.context, idempotencyKey: key && ordinal > 1 ? `${key}\n${ordinal}` : key };
    const answer = this.lastCommand.then(() =>
      this.services.send(parseMessage(type, input, 'name'), context),
    );
    this.lastCommand = answer.catch(() => undefined);
    return answer;
  }

  /** Gathers the keys that are asked for together into one call of `batch`, which answers in their order. */
  load<Key, Value>(batch: BatchLoad<Key, Value>, key: Key): Promise<Value> {
    this.countLookup();
    let loader = this.loaders.get(batch);
    if (!loader) {
      loader = new DataLoader((keys) => batch([...keys] as Key[], this), {
        maxBatchSize: MAX_BATCH,
        cache: false,
      });
      this.loaders.set(batch, loader);
    }
    return loader.load(key) as Promise<Value>;
  }

  /** A document's cost cannot foresee how long its plain lists are. */
  private countLookup(): void {
    const { lookups } = LIMITS.graphql;
    if (++this.lookups > lookups)
      throw queryTooComplex(`The document needs more than ${lookups} lookups; ask for fewer nested lists.`);
  }
}

export interface GraphqlContext {
  request: GraphqlRequest;
}

/** Lines up what a batch found with the ids that were asked for. */
export function inOrderOf<Item extends { id: string }>(ids: string[], items: Item[]): (Item | null)[] {
  const byId = new Map(items.map((item) => [item.id, item]));
  return ids.map((id) => byId.get(id) ?? null);
}
