import type { Permission } from '@countersign/access';
import type { FieldType } from './shapes/types';

export const SERVICES = ['identity', 'content', 'dispatcher'] as const;
export type ServiceName = (typeof SERVICES)[number];

/** Where a message's permission is checked. */
export type Target =
  /** Against the organization role. */
  | 'organization'
  /** In the library that the request names; it must name one. */
  | 'library'
  /** In the library that the request names, or against the organization role if it names none. */
  | 'library-or-organization'
  /** In each library, or in the named one; the handler sees only those that pass. */
  | 'libraries'
  | EntityTarget;

/** In the library of the entity whose id is in `field`. */
export interface EntityTarget {
  kinds: string[];
  field: string;
  /** Lets the message reach a deleted entity, as reading its history does. */
  evenIfGone?: boolean;
}

export const entity = (kind: string | string[], field = 'id'): EntityTarget => ({
  kinds: [kind].flat(),
  field,
});

export type Guard =
  | { permission: Permission; on: Target }
  /** Anyone with a role at the target. For a caller's own data, or where the permission depends on the input. */
  | { permission: 'any-member'; on: Target }
  /** No credential needed: the input itself holds a token or a password. */
  | { permission: 'anyone' }
  /** Sent by our own services or by the operator. NATS permissions enforce it, as each has its own subjects. */
  | { permission: 'service' | 'operator' };

export type MessageSpec<Answer = unknown> = Guard & {
  name: `${ServiceName}.${string}`;
  kind: 'command' | 'query';
  summary: string;
  answer: FieldType<Answer>;
  /** For the few messages that may take longer than a request usually waits. */
  timeoutMs?: number;
};

declare const ANSWER: unique symbol;

export interface Message<Answer = unknown> {
  readonly [ANSWER]?: Answer;
}

export interface MessageClass<M extends Message = Message> {
  new (): M;
  readonly spec: MessageSpec;
}

export type AnswerOf<M> = M extends Message<infer Answer> ? Answer : never;
export type InputOf<M> = Omit<M, typeof ANSWER>;

type Declaration<Answer> = Guard & Pick<MessageSpec<Answer>, 'summary' | 'answer' | 'timeoutMs'>;

const declarer =
  (kind: MessageSpec['kind']) =>
  <Answer>(name: MessageSpec['name'], declaration: Declaration<Answer>): MessageClass<Message<Answer>> =>
    class {
      static readonly spec = { ...declaration, name, kind };
      declare readonly [ANSWER]?: Answer;
    };

/** The base class of a message that changes state. The subclass's fields are its input. */
export const command = declarer('command');
/** The base class of a message that only reads. */
export const query = declarer('query');

export const specOf = (message: Message): MessageSpec => (message.constructor as MessageClass).spec;
export const serviceOf = (spec: MessageSpec): ServiceName => spec.name.split('.', 1)[0] as ServiceName;
