import { Optional } from '../shapes/fields';
import { choice, text, type ValueOf } from '../shapes/types';

const heading = text({ min: 1, max: 200 });

export const decimalMark = choice('DecimalMark', ['point', 'comma']);
export type DecimalMark = ValueOf<typeof decimalMark>;

/** The heading that a file uses for each column. Those that are left out are recognized as usual. */
export class ColumnMapping {
  @Optional(heading) quantity?: string;
  @Optional(heading) designators?: string;
  @Optional(heading) cpn?: string;
  @Optional(heading) partNumber?: string;
  @Optional(heading) manufacturer?: string;
  @Optional(heading) name?: string;
  @Optional(heading) value?: string;
  @Optional(heading) description?: string;
  @Optional(heading) footprint?: string;
  @Optional(heading) level?: string;
  @Optional(heading) unit?: string;
  @Optional(heading) notes?: string;
  @Optional(heading) doNotPopulate?: string;
  @Optional(heading) populate?: string;
  @Optional(heading) revision?: string;
  @Optional(heading) status?: string;
}

/** What settles a file that could be read in more than one way. */
export interface BomReadingOptions {
  mapping?: ColumnMapping;
  encoding?: string;
  decimal?: DecimalMark;
  sheet?: string;
  moveIn?: boolean;
}
