import type { BomLine, Component } from '@countersign/contracts';

export type Line = Omit<BomLine, 'assemblyId'>;

/** What reviewers approve. The BOM is part of it, so that one version number covers it all. */
export type Content = Pick<Component, 'name' | 'description' | 'unit' | 'specs' | 'sources' | 'files'> & {
  categoryId: string;
  lines: Line[];
};

/** These can be released again under the same revision. */
export const DOCUMENT_FIELDS = ['name', 'description', 'files'] as const;
/** One revision has one value of each of these. */
export const DEFINING_FIELDS = ['categoryId', 'unit', 'specs', 'sources', 'lines'] as const;
export const CONTENT_FIELDS = [...DOCUMENT_FIELDS, ...DEFINING_FIELDS];

const inAnyOrder = (rows: unknown[][]): string =>
  rows
    .map((row) => JSON.stringify(row))
    .sort()
    .join();

/** The order of a list means nothing, and neither does the id of a file. */
function essenceOf(content: Content, field: keyof Content): string | null {
  switch (field) {
    case 'specs':
      return inAnyOrder(content.specs.map(({ name, value, unit }) => [name, value, unit || null]));
    case 'sources':
      return inAnyOrder(
        content.sources.map(({ manufacturer, mpn, distributor, sku }) => [
          manufacturer,
          mpn,
          distributor,
          sku,
        ]),
      );
    case 'files':
      return inAnyOrder(content.files.map(({ name, size, sha256 }) => [name, size, sha256]));
    case 'lines':
      return inAnyOrder(
        content.lines.map((line) => [
          line.componentId,
          line.quantity,
          line.unit,
          line.designators.toSorted(),
          line.doNotPopulate,
          line.notes,
        ]),
      );
    default:
      return content[field];
  }
}

export const isSameContent = (
  one: Content,
  other: Content,
  fields: readonly (keyof Content)[] = CONTENT_FIELDS,
): boolean =>
  fields.every((field) => one[field] === other[field] || essenceOf(one, field) === essenceOf(other, field));
