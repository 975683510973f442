import { type FragmentOf, graphql } from '../api/graphql';
import type { NamedComponent } from '../records/component-link';
import { PART, type Part } from '../records/part-values';
import { DIFFERENCE } from '../ui/differences';

/** One row of a redline. A row of the BOM has its part. */
export const CHANGE = graphql(
  `
    fragment Change on FieldDifference {
      ...Difference
      component {
        ...Part
      }
    }
  `,
  [DIFFERENCE, PART],
);

export const PART_CHANGES = graphql(
  `
    fragment PartChanges on PartDifferences {
      componentId
      cpn
      name
      assemblyId
      component {
        files {
          id
          name
          sha256
        }
      }
      differences {
        ...Change
      }
    }
  `,
  [CHANGE],
);

export type Change = FragmentOf<typeof DIFFERENCE> & { component: (NamedComponent & Partial<Part>) | null };
export type PartChanges = FragmentOf<typeof PART_CHANGES>;
