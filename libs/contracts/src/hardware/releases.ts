import { entity, type Message, type MessageClass, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, list, nullable, object, text, time } from '../shapes/types';
import { FieldDifference } from './component-history';
import { name, revision, version } from './fields';
import { type LifecyclePhase, lifecyclePhase, statusName } from './statuses';

export class ComponentRelease {
  @Field(id) componentId!: string;
  @Field(version) version!: number;
  @Field(revision) revision!: string;
  @Field(statusName, { description: 'As it was named then.' }) status!: string;
  @Field(lifecyclePhase) phase!: LifecyclePhase;
  @Field(nullable(id), { description: 'Null if it was promoted directly, or moved in.' })
  changeOrderId!: string | null;
  @Field(nullable(id)) releasedById!: string | null;
  @Field(time) releasedAt!: string;
  @Field(flag, { description: 'Whether its baseline was worked out later, from the log.' })
  isReconstructed!: boolean;
}

export class PartDifferences {
  @Field(id) componentId!: string;
  @Field(text()) cpn!: string;
  @Field(name) name!: string;
  @Field(nullable(id), { description: 'An assembly that holds it. Null at the top.' }) assemblyId!:
    string | null;
  @Field(list(object(FieldDifference))) differences!: FieldDifference[];
}

/** One release of a component; with neither a revision nor a version, the component as it is. */
export interface ReleaseChoice {
  id: string;
  revision?: string;
  version?: number;
}

/** A release outlives its component. */
export const evenIfDeleted = { ...entity('component'), evenIfGone: true };

/** Adds the choice of a release to a query. */
export function ofRelease<M extends Message>(base: MessageClass<M>): MessageClass<M & ReleaseChoice> {
  class OfRelease extends (base as MessageClass) {
    @Field(id) id!: string;
    @Optional(revision, { description: 'Reads the newest release of this revision.' }) revision?: string;
    @Optional(version, { description: 'Reads the release that has this version.' }) version?: number;
  }
  return OfRelease as MessageClass as MessageClass<M & ReleaseChoice>;
}

export class ListComponentReleases extends query('content.components.releases', {
  summary: 'Lists a component’s releases, oldest first.',
  permission: 'components.read',
  on: evenIfDeleted,
  answer: list(object(ComponentRelease)),
}) {
  @Field(id) id!: string;
}

export class CompareComponentReleases extends query('content.components.compare-releases', {
  summary: 'Lists what differs between two releases, through all levels, from the top down.',
  permission: 'components.read',
  on: evenIfDeleted,
  answer: list(object(PartDifferences)),
}) {
  @Field(id) id!: string;
  @Optional(revision) from?: string;
  @Optional(revision, { description: 'The last release by default.' }) to?: string;
  @Optional(version, { description: 'Names one release of a revision that has several.' })
  fromVersion?: number;
  @Optional(version) toVersion?: number;
}
