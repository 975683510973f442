import {
  Component,
  FindPins,
  LibraryPin,
  nullable,
  object,
  PinComponent,
  UnpinComponent,
} from '@countersign/contracts';
import type { BatchLoad } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { colleague, component } from './components';

const pinsByComponent: BatchLoad<string, LibraryPin | null> = async (componentIds, request) => {
  const { items } = await request.ask(FindPins, { componentIds, limit: componentIds.length });
  const found = new Map(items.map((pin) => [pin.componentId, pin]));
  return componentIds.map((id) => found.get(id) ?? null);
};

export const pins: GraphqlPart = {
  queries: { pins: { findAll: operation(FindPins, { filter: 'PinFilter' }) } },
  mutations: { pins: { create: operation(PinComponent), delete: operation(UnpinComponent) } },
  extensions: [
    extend(Component, {
      pin: derived(nullable(object(LibraryPin)), ({ id }, request) => request.load(pinsByComponent, id)),
    }),
    extend(LibraryPin, {
      component: component(({ componentId }) => componentId),
      pinnedBy: colleague(({ pinnedById }) => pinnedById),
    }),
  ],
};
