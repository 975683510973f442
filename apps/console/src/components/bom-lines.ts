import type { Api } from '../api/client';
import { type FragmentOf, graphql, type GraphqlInput } from '../api/graphql';
import { PART } from '../records/part-values';

export const LISTED_PART = graphql(
  `
    fragment ListedPart on Component {
      ...Part
      revision
      status
      phase
      state
      version
      isAssembly
    }
  `,
  [PART],
);

const BOM = graphql(
  `
    fragment Bom on Component {
      id
      version
      bom {
        componentId
        quantity
        unit
        designators
        doNotPopulate
        notes
        component {
          ...ListedPart
        }
      }
    }
  `,
  [LISTED_PART],
);

const WORKING_BOM = graphql(
  `
    query ($id: ID!) {
      components {
        get(filter: { ids: [$id] }) {
          connection {
            edges {
              node {
                ...Bom
              }
            }
          }
        }
      }
    }
  `,
  [BOM],
);

const RELEASED_TREE = graphql(
  `
    query ($id: ID!, $version: Int!, $depth: Int!) {
      assemblies {
        tree(id: $id, version: $version, depth: $depth) {
          level
          componentId
          quantity
          unit
          designators
          doNotPopulate
          notes
          component {
            ...ListedPart
          }
        }
      }
    }
  `,
  [LISTED_PART],
);

export const SET_LINES = graphql(`
  mutation ($id: ID!, $input: SetBomLinesInput!) {
    assemblies {
      setLines(id: $id, input: $input) {
        id
      }
    }
  }
`);
const DELETE_BOM = graphql(`
  mutation ($id: ID!, $expectedVersion: Int) {
    assemblies {
      delete(id: $id, expectedVersion: $expectedVersion) {
        id
      }
    }
  }
`);

export type ListedPart = FragmentOf<typeof LISTED_PART>;
export type Line = NonNullable<FragmentOf<typeof BOM>['bom']>[number];
export type LinePlan = GraphqlInput<'BomLinePlanInput'>;

/** An assembly's own lines, with the version that has exactly those. */
export interface WorkingBom {
  id: string;
  version: number;
  lines: Line[];
}

export async function readWorkingBom(api: Api, id: string): Promise<WorkingBom> {
  const node = (await api.graphql(WORKING_BOM, { id })).connection?.edges[0]?.node;
  return { id, version: node?.version ?? 0, lines: node?.bom ?? [] };
}

export interface ReleasedLine extends Line {
  below: ReleasedLine[];
}

/** The top levels of a release's baseline. */
export async function readReleasedBom(
  api: Api,
  id: string,
  version: number,
  depth: number,
): Promise<ReleasedLine[]> {
  const top: ReleasedLine[] = [];
  const siblingsAt = [top];
  for (const { level, ...line } of await api.graphql(RELEASED_TREE, { id, version, depth })) {
    const below: ReleasedLine[] = [];
    siblingsAt[level - 1]?.push({ ...line, below });
    siblingsAt[level] = below;
  }
  return top;
}

/** Puts other lines, or none, in the place of one. The API has no id for a line, so the whole list is sent. */
export function replaceLine(
  api: Api,
  { id, version, lines }: WorkingBom,
  index: number,
  ...plans: LinePlan[]
): Promise<unknown> {
  const kept: LinePlan[] = lines.map(({ component, ...plan }) => plan);
  const changed = kept.toSpliced(index, 1, ...plans);
  return changed.length > 0
    ? api.graphql(SET_LINES, { id, input: { lines: changed, expectedVersion: version } })
    : api.graphql(DELETE_BOM, { id, expectedVersion: version });
}
