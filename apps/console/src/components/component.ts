import { ApiError } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { useGraphql } from '../api/queries';

const COMPONENT = graphql(`
  query ($id: ID!) {
    components {
      get(filter: { ids: [$id], includeDeleted: true }) {
        connection {
          edges {
            node {
              id
              cpn
              name
              description
              revision
              status
              phase
              version
              releasedVersion
              isAssembly
              isDeleted
              createdAt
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
          }
        }
      }
    }
  }
`);

export type ShownComponent = NonNullable<ResultOf<typeof COMPONENT>['connection']>['edges'][number]['node'];

export function useComponent(id: string): ShownComponent {
  const edge = useGraphql(COMPONENT, { id }).connection?.edges[0];
  if (!edge) throw new ApiError('This library has no such component.', 404, 'component_not_found');
  return edge.node;
}
