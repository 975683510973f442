import { command, entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, list, object, text } from '../shapes/types';
import { description } from './fields';

export const LIFECYCLE_PHASES = ['Design', 'Prototype', 'Production', 'Obsolete'] as const;
export type LifecyclePhase = (typeof LIFECYCLE_PHASES)[number];
export const lifecyclePhase = choice('LifecyclePhase', LIFECYCLE_PHASES);

export const statusName = text({ min: 1, max: 100 });

export class ComponentStatus {
  @Field(id) id!: string;
  @Field(statusName) name!: string;
  @Field(lifecyclePhase, { description: 'The built-in status whose rules it follows.' })
  phase!: LifecyclePhase;
  @Field(description) description!: string | null;
  @Field(flag) isBuiltIn!: boolean;
}

export class CreateComponentStatus extends command('content.statuses.create', {
  summary: 'Adds a custom status.',
  permission: 'library.statuses.manage',
  on: 'library',
  answer: object(ComponentStatus),
}) {
  @Field(statusName) name!: string;
  @Field(lifecyclePhase, { description: 'The built-in status that it maps to. It cannot be changed.' })
  phase!: LifecyclePhase;
  @Optional(description) description?: string | null;
}

export class UpdateComponentStatus extends command('content.statuses.update', {
  summary: 'Renames or describes a custom status.',
  permission: 'library.statuses.manage',
  on: entity('status'),
  answer: object(ComponentStatus),
}) {
  @Field(id) id!: string;
  @Optional(statusName) name?: string;
  @Optional(description) description?: string | null;
}

export class DeleteComponentStatus extends command('content.statuses.delete', {
  summary: 'Deletes a custom status that is not in use.',
  permission: 'library.statuses.manage',
  on: entity('status'),
  answer: object(ComponentStatus),
}) {
  @Field(id) id!: string;
}

export class ListComponentStatuses extends query('content.statuses.list', {
  summary: 'Lists the library’s statuses, the built-in ones first.',
  permission: 'library.read',
  on: 'library',
  answer: list(object(ComponentStatus)),
}) {}
