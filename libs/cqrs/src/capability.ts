import type { MessageClass } from '@countersign/contracts';
import type { AnyAggregate } from '@countersign/event-store';
import type { EntitySchema, MigrationObject } from '@mikro-orm/core';
import { Module, type ModuleMetadata, type Type } from '@nestjs/common';
import { bindingsOf } from './handles';

export interface Contents {
  messages: MessageClass[];
  aggregates: AnyAggregate[];
  entities: EntitySchema[];
  migrations: MigrationObject[];
}

export interface CapabilityMetadata extends ModuleMetadata, Partial<Omit<Contents, 'messages'>> {
  /** Classes with `@Handles` methods. */
  handlers?: Type[];
}

const declared = new WeakMap<object, Contents>();

/** A Nest module that also says which messages it handles and what it stores. */
export function Capability(metadata: CapabilityMetadata): ClassDecorator {
  const {
    handlers = [],
    aggregates = [],
    entities = [],
    migrations = [],
    providers = [],
    ...rest
  } = metadata;
  return (target) => {
    const bindings = handlers.flatMap(bindingsOf);
    declared.set(target, {
      messages: bindings.map(({ message }) => message),
      aggregates,
      entities,
      migrations,
    });
    Module({ ...rest, providers: [...providers, ...handlers, ...bindings.map(({ provider }) => provider)] })(
      target,
    );
  };
}

/** What a module and those that it imports hold, in all. */
export function contentsOf(root: Type): Contents {
  const modules = new Set<object>([root]);
  for (const module of modules) {
    for (const imported of (Reflect.getMetadata('imports', module) ?? []) as object[]) modules.add(imported);
  }
  const parts = [...modules].flatMap((module) => declared.get(module) ?? []);
  return {
    messages: parts.flatMap(({ messages }) => messages),
    aggregates: parts.flatMap(({ aggregates }) => aggregates),
    entities: parts.flatMap(({ entities }) => entities),
    migrations: parts.flatMap(({ migrations }) => migrations),
  };
}
