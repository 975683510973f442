import { SUBJECT_KINDS, type SubjectKind, subjectKind } from '../collaboration/subject-kinds';
import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { errorCode } from '../problem';
import { Field, Optional } from '../shapes/fields';
import {
  choice,
  flag,
  id,
  integer,
  json,
  list,
  nullable,
  object,
  text,
  time,
  type ValueOf,
} from '../shapes/types';

/** Links that people make. */
const MANUAL = ['relates_to', 'depends_on', 'motivates', 'constrains'] as const;
/** Links that follow from a record's own fields. */
const DERIVED = ['supersedes', 'explains', 'implements', 'refers_to', 'includes', 'changes'] as const;

const manualType = choice('DrawnLinkType', MANUAL);
const linkType = choice('LinkType', [...MANUAL, ...DERIVED]);

export const linkExists = errorCode('LINK_EXISTS', 409, 'The two records already have a link of this type.');

export type LinkType = ValueOf<typeof linkType>;
export type DerivedLinkType = (typeof DERIVED)[number];

export class GraphNode {
  @Field(id) id!: string;
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(subjectKind) type!: SubjectKind;
  @Field(text()) title!: string;
  @Field(nullable(text())) status!: string | null;
}

export class Link {
  @Field(id) id!: string;
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(linkType) type!: LinkType;
  @Field(id) sourceId!: string;
  @Field(subjectKind) sourceType!: SubjectKind;
  @Field(id) targetId!: string;
  @Field(subjectKind) targetType!: SubjectKind;
  @Field(flag, { description: 'It follows from its source’s fields, and changes only with them.' })
  isDerived!: boolean;
  @Field(time) createdAt!: string;
}

/** The payload of `graph.updated`. */
export class GraphChange {
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(list(object(Link))) added!: Link[];
  @Field(list(object(Link))) removed!: Link[];
}

export class Neighborhood {
  @Field(list(object(GraphNode)), { description: 'The nearest first.' }) nodes!: GraphNode[];
  @Field(list(object(Link))) links!: Link[];
  @Field(flag, { description: 'More nodes were in reach than the limit.' }) truncated!: boolean;
}

const counts = json<Record<string, number>>();

/** Hopsule's client expects these four in camelCase. */
export class GraphStats {
  @Field(integer(), { rest: 'nodeCount' }) nodeCount!: number;
  @Field(integer(), { rest: 'edgeCount' }) edgeCount!: number;
  @Field(counts, { rest: 'nodesByType' }) nodesByType!: Record<string, number>;
  @Field(counts, { rest: 'edgesByType' }) edgesByType!: Record<string, number>;
}

export class AddLink extends command('content.graph.add-link', {
  summary: 'Links two records of one library. A link that exists is answered as it is.',
  permission: 'org:graph:manage',
  on: entity(SUBJECT_KINDS, 'sourceId'),
  answer: object(Link),
}) {
  @Field(id) sourceId!: string;
  @Field(id) targetId!: string;
  @Field(manualType) type!: ValueOf<typeof manualType>;
}

const onLink = { permission: 'org:graph:manage', on: 'libraries', answer: object(Link) } as const;

export class RetypeLink extends command('content.graph.retype-link', {
  summary: 'Changes a link’s type.',
  ...onLink,
}) {
  @Field(id) id!: string;
  @Field(manualType) type!: ValueOf<typeof manualType>;
}

export class RemoveLink extends command('content.graph.remove-link', {
  summary: 'Removes a link.',
  ...onLink,
}) {
  @Field(id) id!: string;
}

const reading = { permission: 'org:graph:read', on: 'libraries' } as const;

export class FindLinks extends paged(
  query('content.graph.links', {
    summary: 'Lists the links whose ends the caller may read, oldest first.',
    ...reading,
    answer: page(Link, 'links'),
  }),
) {
  @Optional(id, { description: 'At either end.' }) nodeId?: string;
  @Optional(linkType) type?: LinkType;
}

export class FindNodes extends paged(
  query('content.graph.nodes', {
    summary: 'Lists the records that the caller may read, oldest first.',
    ...reading,
    answer: page(GraphNode, 'nodes'),
  }),
) {
  @Optional(subjectKind) type?: SubjectKind;
  @Optional(list(id)) ids?: string[];
}

export class GetNeighborhood extends query('content.graph.neighborhood', {
  summary: 'Gives the records within some links of one, in either direction, and the links among them.',
  permission: 'org:graph:read',
  on: entity(SUBJECT_KINDS),
  answer: object(Neighborhood),
}) {
  @Field(id) id!: string;
  @Optional(integer({ min: 1, max: 5 }), { description: '1 by default.' }) depth?: number;
  @Optional(integer({ min: 1, max: 1000 }), { description: 'The most nodes to give; 200 by default.' })
  limit?: number;
}

export class GetGraphStats extends query('content.graph.stats', {
  summary: 'Counts the nodes and links that the caller may read.',
  ...reading,
  answer: object(GraphStats),
}) {}
