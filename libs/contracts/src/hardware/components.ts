import type { Permission } from '@countersign/access';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { Category } from './categories';
import { description, name, revision, unit, version } from './fields';
import { type LifecyclePhase, lifecyclePhase, statusName } from './statuses';

const cpn = text({ min: 1, max: 100, pattern: { test: /^\S(.*\S)?$/, meaning: 'one line, not padded' } });
const revisionStep = choice('RevisionStep', ['minor', 'major']);
export type RevisionStep = ValueOf<typeof revisionStep>;

const releaseState = choice('ReleaseState', ['unreleased', 'released', 'modified']);
export type ReleaseState = ValueOf<typeof releaseState>;

export class ComponentFile {
  @Field(id) id!: string;
  @Field(name) name!: string;
  @Field(integer(), { description: 'In bytes.' }) size!: number;
  @Field(text(), { description: 'In hexadecimal.' }) sha256!: string;
}

export class Source {
  @Optional(name) manufacturer?: string;
  @Field(name, { description: 'The manufacturer’s part number.' }) mpn!: string;
  @Optional(name) distributor?: string;
  @Optional(name, { description: 'The distributor’s part number.' }) sku?: string;
}

export class Spec {
  @Field(name) name!: string;
  @Field(text({ max: 1000 })) value!: string;
  @Optional(text({ max: 50 })) unit?: string;
}

const sources = list(object(Source), { max: 100 });
const specs = list(object(Spec), { max: 200 });

export class Component {
  @Field(id) id!: string;
  @Field(id) libraryId!: string;
  @Field(cpn, { description: 'The part number, unique in the library.' }) cpn!: string;
  @Field(name) name!: string;
  @Field(description) description!: string | null;
  @Field(revision) revision!: string;
  @Field(statusName) status!: string;
  @Field(lifecyclePhase, { description: 'The built-in status that its status maps to.' })
  phase!: LifecyclePhase;
  @Field(version, { description: 'Raised by every edit.' }) version!: number;
  @Field(nullable(version), { description: 'The version that a change order last released.' })
  releasedVersion!: number | null;
  @Field(releaseState, { description: 'Modified, if it differs from its last release.' })
  state!: ReleaseState;
  @Field(object(Category)) category!: Category;
  @Field(unit, { description: 'What it is measured in, such as m. Null for pieces.' }) unit!: string | null;
  @Field(sources) sources!: Source[];
  @Field(specs) specs!: Spec[];
  @Field(list(object(ComponentFile))) files!: ComponentFile[];
  @Field(flag, { description: 'Whether it has a BOM.' }) isAssembly!: boolean;
  @Field(flag) isDeleted!: boolean;
  @Field(nullable(id)) createdById!: string | null;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}

type ComponentCommand = Message<Component> & { id: string; expectedVersion?: number };

/** The base class of a command that edits one component. */
export function componentCommand(
  subject: `${string}.${string}`,
  permission: Permission,
  summary: string,
): MessageClass<ComponentCommand> {
  const declaration = { summary, permission, on: entity('component'), answer: object(Component) };
  class OnComponent extends command(`content.${subject}`, declaration) {
    @Field(id) id!: string;
    @Optional(version, { description: 'Refuses the command if the component is at another version.' })
    expectedVersion?: number;
  }
  return OnComponent;
}

export class CreateComponent extends command('content.components.create', {
  summary: 'Adds a component to the library.',
  permission: 'components.create',
  on: 'library',
  answer: object(Component),
}) {
  @Field(name) name!: string;
  @Optional(description) description?: string | null;
  @Optional(id, { description: 'The built-in category by default.' }) categoryId?: string;
  @Optional(cpn, { description: 'By default, the category’s code and its next number.' }) cpn?: string;
  @Optional(statusName, { description: 'Design by default.' }) status?: string;
  @Optional(revision, { description: 'For a part from another system: the revision that it has there.' })
  revision?: string;
  @Optional(unit) unit?: string | null;
  @Optional(sources) sources?: Source[];
  @Optional(specs) specs?: Spec[];
}

export class UpdateComponent extends componentCommand(
  'components.update',
  'components.update',
  'Edits a component, and raises its version.',
) {
  @Optional(name) name?: string;
  @Optional(description) description?: string | null;
  @Optional(id, { description: 'The part number stays.' }) categoryId?: string;
  @Optional(statusName, { description: 'Only in Design.' }) status?: string;
  @Optional(revision, { description: 'For a part from another system, until its first release.' })
  revision?: string;
  @Optional(unit) unit?: string | null;
  @Optional(sources) sources?: Source[];
  @Optional(specs) specs?: Spec[];
}

export class ReviseComponent extends componentCommand(
  'components.revise',
  'components.revision.create',
  'Gives a component in Design its next revision.',
) {
  @Optional(revisionStep, { description: 'Minor, the default, leads from 1.A to 1.B; major leads to 2.A.' })
  step?: RevisionStep;
}

export class DiscardComponentChanges extends componentCommand(
  'components.discard-changes',
  'components.update',
  'Puts a component back as it was last released. Putting its BOM back needs assemblies.update.',
) {}

export class DeleteComponent extends componentCommand(
  'components.delete',
  'components.delete',
  'Deletes a component that is not in use.',
) {}

export class FindComponents extends paged(
  query('content.components.find', {
    summary: 'Lists components, oldest first.',
    permission: 'components.read',
    on: 'libraries',
    answer: page(Component, 'components'),
  }),
) {
  @Optional(list(id)) ids?: string[];
  @Optional(text({ max: 200 }), { description: 'Words that must all occur in its text, in any case.' })
  search?: string;
  @Optional(list(cpn)) cpns?: string[];
  @Optional(name, { description: 'A source’s whole part number.' }) mpn?: string;
  @Optional(id) categoryId?: string;
  @Optional(statusName) status?: string;
  @Optional(lifecyclePhase) phase?: LifecyclePhase;
  @Optional(list(id), { description: 'With any of these labels.' }) labelIds?: string[];
  @Optional(flag) isAssembly?: boolean;
  @Optional(time) updatedSince?: string;
  @Optional(flag) includeDeleted?: boolean;
}
