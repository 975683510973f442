import { entity, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, integer, list, nullable, number, object, text } from '../shapes/types';
import { componentCommand } from './components';
import { ComponentReference } from './component-references';
import { unit, version, wholeProduct } from './fields';
import { evenIfDeleted, ofRelease } from './releases';

export const MAX_BOM_LINES = 50_000;

const quantity = number({ max: 1e9 });
const designators = list(text({ min: 1, max: 100 }), { max: 10_000 });
const notes = nullable(text({ max: 2000 }));

export class BomLinePlan {
  @Field(id) componentId!: string;
  @Optional(quantity, { description: 'By default the number of designators, or 1.' }) quantity?: number;
  @Optional(unit, { description: 'The part’s own by default.' }) unit?: string | null;
  @Optional(designators) designators?: string[];
  @Optional(flag) doNotPopulate?: boolean;
  @Optional(notes) notes?: string | null;
}

export class BomLine {
  @Field(id) assemblyId!: string;
  @Field(id) componentId!: string;
  @Field(quantity) quantity!: number;
  @Field(unit, { description: 'Null for the part’s own.' }) unit!: string | null;
  @Field(designators) designators!: string[];
  @Field(flag) doNotPopulate!: boolean;
  @Field(notes) notes!: string | null;
}

export class BomTreeLine extends BomLine {
  @Field(integer(), { description: '1 for the top assembly’s own lines.' }) level!: number;
  @Field(number(), { description: 'For one top assembly; 0 on or under a line that is not populated.' })
  totalQuantity!: number;
}

export class FlatBomLine {
  @Field(id) componentId!: string;
  @Field(number(), { description: 'For one top assembly, over all of its uses.' }) quantity!: number;
  @Field(unit, { description: 'A part is listed again for amounts that cannot be added.' }) unit!:
    string | null;
}

export class ComponentUse {
  @Field(id) assemblyId!: string;
  @Field(integer(), { description: '1 for direct use; otherwise the shortest way up.' }) level!: number;
  @Field(number(), { description: 'How many one such assembly holds, at all depths.' }) quantity!: number;
  @Field(unit, { description: 'An assembly is listed again for amounts that cannot be added.' }) unit!:
    string | null;
  @Field(flag, { description: 'Whether no other assembly uses this one.' }) isTopLevel!: boolean;
}

const linePlans = list(object(BomLinePlan), { min: 1, max: MAX_BOM_LINES });

export class SetBomLines extends componentCommand(
  'assemblies.set-lines',
  'assemblies.create',
  'Gives a component its BOM. Replacing one needs assemblies.update.',
) {
  @Field(linePlans) lines!: BomLinePlan[];
}

export class AddBomLines extends componentCommand(
  'assemblies.add-lines',
  'assemblies.update',
  'Appends lines to a BOM.',
) {
  @Field(linePlans) lines!: BomLinePlan[];
}

export class RemoveBomLines extends componentCommand(
  'assemblies.remove-lines',
  'assemblies.update',
  'Takes parts out of a BOM. Taking the last needs assemblies.delete.',
) {
  @Field(list(id, { min: 1 })) componentIds!: string[];
}

export class DeleteBom extends componentCommand(
  'assemblies.delete',
  'assemblies.delete',
  'Removes a whole BOM. The component and its parts stay.',
) {}

const ofComponent = { permission: 'assemblies.read', on: entity('component'), ...wholeProduct } as const;

export class GetBomTree extends ofRelease(
  query('content.assemblies.tree', {
    ...ofComponent,
    on: evenIfDeleted,
    summary: 'Gives the multi-level BOM: each line is followed by the lines of its part.',
    answer: list(object(BomTreeLine)),
  }),
) {
  @Optional(integer({ min: 1 }), { description: 'How many levels; all by default.' }) depth?: number;
}

export class GetFlatBom extends ofRelease(
  query('content.assemblies.flatten', {
    ...ofComponent,
    on: evenIfDeleted,
    summary: 'Totals the parts that one assembly needs, through all levels.',
    answer: list(object(FlatBomLine)),
  }),
) {
  @Optional(flag, { description: 'Lists the subassemblies as well.' }) includeAssemblies?: boolean;
}

export class GetWhereUsed extends query('content.assemblies.where-used', {
  ...ofComponent,
  summary: 'Lists the assemblies that contain a component at any depth, nearest first.',
  answer: list(object(ComponentUse)),
}) {
  @Field(id) id!: string;
}

export class ComponentVersion extends ComponentReference {
  @Field(version) version!: number;
}

const inBulk = {
  permission: 'assemblies.read',
  on: 'libraries',
  answer: list(nullable(list(object(BomLine)))),
} as const;

export class LookUpBoms extends query('content.assemblies.look-up', {
  ...inBulk,
  summary: 'Gives the BOM of each version, or null where the caller may not read it.',
}) {
  @Field(list(object(ComponentVersion))) versions!: ComponentVersion[];
}

export class LookUpUses extends query('content.assemblies.look-up-uses', {
  ...inBulk,
  summary: 'Gives the lines that name each component, or null where the caller may not read them.',
}) {
  @Field(list(id)) ids!: string[];
}
