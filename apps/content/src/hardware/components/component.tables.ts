import type { Component, LifecyclePhase, ReleaseState } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const componentColumns = {
  id: p.uuid().primary(),
  libraryId: p.uuid(),
  cpn: p.text(),
  cpnKey: p.text(),
  name: p.text(),
  description: p.text().nullable(),
  revision: p.text(),
  statusId: p.uuid(),
  phase: p.text().$type<LifecyclePhase>(),
  version: p.integer(),
  releasedVersion: p.integer().nullable(),
  state: p.text().$type<ReleaseState>().default('unreleased'),
  categoryId: p.uuid(),
  unit: p.text().nullable(),
  sources: p.json<Component['sources']>(),
  specs: p.json<Component['specs']>(),
  files: p.json<Component['files']>().defaultRaw("'[]'"),
  searchText: p.text(),
  isAssembly: p.boolean(),
  isDeleted: p.boolean(),
  createdById: p.uuid().nullable(),
  createdAt: instant(),
  updatedAt: instant(),
};

/** The working copies. */
export const ComponentTable = defineEntity({
  name: 'Component',
  tableName: 'components',
  properties: componentColumns,
  uniques: [{ name: 'part_numbers', properties: ['libraryId', 'cpnKey'] }],
  indexes: [
    { properties: ['libraryId', 'id'] },
    { properties: ['libraryId', 'categoryId', 'id'] },
    { properties: ['libraryId', 'statusId', 'id'] },
    { name: 'components_assemblies', properties: ['libraryId', 'id'], where: 'is_assembly' },
    {
      name: 'components_search',
      expression: `create index on components using gin (search_document(cpn || ' ' || name, description))`,
    },
  ],
});

/** Each component that has a release, as it was last released. */
export const ReleasedComponentTable = defineEntity({
  name: 'ReleasedComponent',
  tableName: 'released_components',
  properties: componentColumns,
  indexes: [
    { properties: ['libraryId', 'id'] },
    { properties: ['libraryId', 'cpnKey'] },
    {
      name: 'released_components_search',
      expression: `create index on released_components using gin (search_document(cpn || ' ' || name, description))`,
    },
  ],
});

const sourceColumns = {
  // Marked only because MikroORM refuses an entity without a key.
  componentId: p.uuid().primary(),
  libraryId: p.uuid(),
  manufacturerKey: p.text(),
  mpnKey: p.text(),
};

/** For finding a component by a manufacturer's part. One component may list the same part twice, so there is no key. */
export const ComponentSourceTable = defineEntity({
  name: 'ComponentSource',
  tableName: 'component_sources',
  properties: sourceColumns,
  indexes: [{ properties: ['componentId'] }, { properties: ['libraryId', 'mpnKey'] }],
});

export const ReleasedSourceTable = defineEntity({
  name: 'ReleasedSource',
  tableName: 'released_sources',
  properties: { ...sourceColumns, manufacturerKey: p.text().primary(), mpnKey: p.text().primary() },
  indexes: [{ properties: ['libraryId', 'mpnKey'] }],
});

export const ReleaseTable = defineEntity({
  name: 'Release',
  tableName: 'releases',
  properties: {
    componentId: p.uuid().primary(),
    version: p.integer().primary(),
    libraryId: p.uuid(),
    revision: p.text(),
    changeOrderId: p.uuid().nullable(),
    releasedById: p.uuid().nullable(),
    releasedAt: instant(),
  },
});

export const BomLineTable = defineEntity({
  name: 'BomLine',
  tableName: 'bom_lines',
  properties: {
    assemblyId: p.uuid().primary(),
    position: p.integer().primary(),
    componentId: p.uuid().index(),
    quantity: p.double().$type<number>(),
    unit: p.text().nullable(),
    designators: p.json<string[]>(),
    doNotPopulate: p.boolean(),
    notes: p.text().nullable(),
  },
});

/** The last number given out in each series of part numbers and change order numbers. */
export const CounterTable = defineEntity({
  name: 'Counter',
  tableName: 'counters',
  properties: {
    libraryId: p.uuid().primary(),
    name: p.text().primary(),
    value: p.bigint('number'),
  },
});
