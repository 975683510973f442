import type { Component, LifecyclePhase } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const ComponentTable = defineEntity({
  name: 'Component',
  tableName: 'components',
  properties: {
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
    categoryId: p.uuid(),
    sources: p.json<Component['sources']>(),
    specs: p.json<Component['specs']>(),
    searchText: p.text(),
    isAssembly: p.boolean(),
    isDeleted: p.boolean(),
    createdById: p.uuid().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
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

/** For finding a component by a manufacturer's part. One component may list the same part twice, so there is no key. */
export const ComponentSourceTable = defineEntity({
  name: 'ComponentSource',
  tableName: 'component_sources',
  properties: {
    // Marked only because MikroORM refuses an entity without a key.
    componentId: p.uuid().primary(),
    libraryId: p.uuid(),
    manufacturerKey: p.text(),
    mpnKey: p.text(),
  },
  indexes: [{ properties: ['componentId'] }, { properties: ['libraryId', 'mpnKey'] }],
});

export const BomLineTable = defineEntity({
  name: 'BomLine',
  tableName: 'bom_lines',
  properties: {
    assemblyId: p.uuid().primary(),
    position: p.integer().primary(),
    componentId: p.uuid().index(),
    quantity: p.double().$type<number>(),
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
