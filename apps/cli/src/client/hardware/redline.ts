import { type FragmentOf, graphql } from '../../api/graphql';
import type { Tone } from '../../terminal/table';

export const CHANGE = graphql(`
  fragment Change on FieldDifference {
    field
    key
    before
    after
    component {
      name
      sources {
        mpn
      }
    }
  }
`);

export const PART_CHANGES = graphql(
  `
    fragment PartChanges on PartDifferences {
      componentId
      cpn
      name
      differences {
        ...Change
      }
    }
  `,
  [CHANGE],
);

type Change = FragmentOf<typeof CHANGE>;

export interface TextLine {
  text: string;
  tone?: Tone;
}

function subjectOf({ field, key, component }: Change): string {
  const mpns = component?.sources.map(({ mpn }) => mpn).join(', ');
  return [field, key, component?.name, mpns && `(${mpns})`].filter(Boolean).join(' ');
}

/** A heading, and under it a line for what each change takes away and one for what it brings, as in a diff. */
export function redline(heading: string, changes: Change[], indent = ''): TextLine[] {
  const side = (sign: string, tone: Tone, change: Change, value: string | null): TextLine[] =>
    value === null ? [] : [{ text: `${indent}  ${sign} ${subjectOf(change)}: ${value}`, tone }];
  return [
    { text: indent + heading },
    ...changes.flatMap((change) => [
      ...side('-', 'red', change, change.before),
      ...side('+', 'green', change, change.after),
    ]),
  ];
}

export const redlineOfParts = (parts: FragmentOf<typeof PART_CHANGES>[], indent = ''): TextLine[] =>
  parts.flatMap(({ cpn, name, differences }) => redline(`${cpn} ${name}`, differences, indent));
