import type { ReactNode } from 'react';
import { type FragmentOf, graphql } from '../api/graphql';
import { Detail } from '../ui/text';
import { shortened } from '../ui/wording';

export const PART = graphql(`
  fragment Part on Component {
    id
    cpn
    name
    specs {
      value
      unit
    }
    sources {
      manufacturer
      mpn
    }
  }
`);

export type Part = FragmentOf<typeof PART>;

/** What tells a part from its neighbours: its values, and its manufacturers' numbers. */
export function PartValues({ part }: { part: Partial<Part> | null }): ReactNode {
  const values = (part?.specs ?? []).map(({ value, unit }) => `${value} ${unit ?? ''}`.trim()).join(', ');
  const sources = (part?.sources ?? []).map(({ manufacturer, mpn }) => `${manufacturer ?? ''} ${mpn}`.trim());
  const text = [shortened(values), shortened(sources.join(', '))].filter(Boolean).join(' · ');
  return text && <Detail>{text}</Detail>;
}
