import { query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { id, list, nullable, object, time } from '../shapes/types';
import { Component } from './components';

/**
 * Says which content of a component is meant; with none of these, the present one. Answers carry it beside their
 * declared fields, so that the gateway's nested look-ups stay inside one baseline or one moment.
 */
export interface Anchor {
  snapshotId?: string;
  /** The order that proposes the snapshot, which is not stored while the order is a draft. */
  proposedIn?: string;
  at?: string;
}

/** A line's `snapshotId` is its part's. */
export interface LineAnchor extends Anchor {
  assemblySnapshotId?: string;
}

export class ComponentReference implements Anchor {
  @Field(id) id!: string;
  @Optional(id) snapshotId?: string;
  @Optional(id) proposedIn?: string;
  @Optional(time) at?: string;
}

export class LookUpComponents extends query('content.components.look-up', {
  summary:
    'Gives components as a baseline, an order or a moment has them, or null where the caller may not read one.',
  permission: 'components.read',
  on: 'libraries',
  answer: list(nullable(object(Component))),
}) {
  @Field(list(object(ComponentReference))) references!: ComponentReference[];
}
