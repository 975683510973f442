import type { AnswerOf, Message, MessageClass } from '@countersign/contracts';
import { Inject, type Type } from '@nestjs/common';
import { CommandHandler, QueryHandler } from '@nestjs/cqrs';
import { assertGuarded } from './authorize';
import type { CommandContext, QueryContext } from './context';

type Method<M> = (message: M, context: CommandContext) => Promise<AnswerOf<M>>;

export interface Binding {
  message: MessageClass;
  /** The class that @nestjs/cqrs finds and registers on its bus. */
  provider: Type;
}

const declared = new WeakMap<object, { message: MessageClass; method: string }[]>();

/** The buses pass a message alone, so its context travels beside it. */
export const contexts = new WeakMap<Message, QueryContext>();

/** Makes a method the handler of a command or query. It is called with the message and its context. */
export function Handles<M extends Message>(message: MessageClass<M>) {
  return <Key extends string>(target: Record<Key, Method<M>>, method: Key): void => {
    declared.set(target.constructor, [...(declared.get(target.constructor) ?? []), { message, method }]);
  };
}

export function bindingsOf(owner: Type): Binding[] {
  return (declared.get(owner) ?? []).map(({ message, method }) => {
    assertGuarded(message);
    const OnBus = message.spec.kind === 'command' ? CommandHandler : QueryHandler;

    @OnBus(message)
    class Handler {
      constructor(@Inject(owner) private readonly instance: Record<string, Method<Message>>) {}

      execute(instance: Message): unknown {
        return this.instance[method]?.(instance, contexts.get(instance) as CommandContext);
      }
    }
    return { message, provider: Handler };
  });
}
