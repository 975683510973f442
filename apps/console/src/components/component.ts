import { ApiError } from '../api/client';
import { type FragmentOf, graphql, type ResultOf } from '../api/graphql';
import { useGraphql } from '../api/queries';

const SHOWN = graphql(`
  fragment Shown on Component {
    id
    cpn
    name
    description
    revision
    status
    phase
    state
    version
    unit
    isAssembly
    isDeleted
    updatedAt
    category {
      id
      name
    }
    sources {
      manufacturer
      mpn
      distributor
      sku
    }
    specs {
      name
      value
      unit
    }
    files {
      id
      name
      size
      sha256
    }
    createdBy {
      name
    }
    labels {
      name
    }
    openChangeOrder {
      id
      con
      name
    }
  }
`);

const COMPONENT = graphql(
  `
    query ($id: ID!) {
      components {
        get(filter: { ids: [$id], includeDeleted: true }) {
          connection {
            edges {
              node {
                ...Shown
              }
            }
          }
        }
      }
    }
  `,
  [SHOWN],
);

const AS_RELEASED = graphql(
  `
    query ($id: ID!, $version: Int!) {
      components {
        asOf(id: $id, version: $version) {
          ...Shown
        }
      }
    }
  `,
  [SHOWN],
);

const RELEASES = graphql(`
  query ($id: ID!) {
    components {
      releases(id: $id) {
        componentId
        version
        revision
        status
        releasedAt
        isReconstructed
        changeOrderId
        changeOrder {
          id
          con
          name
        }
        releasedBy {
          name
        }
      }
    }
  }
`);

export type ShownComponent = FragmentOf<typeof SHOWN>;
export type Release = ResultOf<typeof RELEASES>[number];

export function useComponent(id: string): ShownComponent {
  const edge = useGraphql(COMPONENT, { id }).connection?.edges[0];
  if (!edge) throw new ApiError('This library has no such component.', 404, 'component_not_found');
  return edge.node;
}

export const useAsReleased = ({ componentId: id, version }: Release): ShownComponent =>
  useGraphql(AS_RELEASED, { id, version });

/** Oldest first. */
export const useReleases = (id: string): Release[] => useGraphql(RELEASES, { id });
