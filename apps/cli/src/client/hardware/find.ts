import type { Api } from '../../api/api';
import { type NodeOf, nodesOf } from '../../api/connection';
import { graphql, type GraphqlInput, type ResultOf } from '../../api/graphql';
import { isId } from '../../api/ids';
import { EXIT, Failure } from '../../terminal/failure';
import { pick } from '../session';

export const COMPONENT_ARGUMENT = ['<component>', 'its part number or id'] as const;
export const RELEASE_HELP = 'a revision such as 1.B, or a release’s version such as v7';

const COMPONENTS = graphql(`
  query ($filter: ComponentFilter, $first: Int, $after: String) {
    components {
      get(filter: $filter) {
        connection(first: $first, after: $after) {
          edges {
            node {
              id
              cpn
              name
              revision
              status
              state
              version
              unit
              isAssembly
              isDeleted
              files {
                id
                name
                size
                sha256
              }
            }
          }
          pageInfo {
            hasNextPage
            endCursor
          }
        }
      }
    }
  }
`);

const RELEASES = graphql(`
  query ($id: ID!) {
    components {
      releases(id: $id) {
        revision
        version
        status
        releasedAt
        isReconstructed
        changeOrder {
          id
          con
        }
        releasedBy {
          name
        }
        component {
          files {
            id
            name
            size
            sha256
          }
        }
      }
    }
  }
`);

export type Component = NodeOf<ResultOf<typeof COMPONENTS>>;
export type Release = ResultOf<typeof RELEASES>[number];

export const listComponents = (
  api: Api,
  filter: GraphqlInput<'ComponentFilter'>,
  limit?: number,
): Promise<Component[]> => nodesOf((paging) => api.graphql(COMPONENTS, { filter, ...paging }), limit);

/** A deleted component is found too, since its releases stay, but only if no other has taken its number. */
export async function findComponent(api: Api, wanted: string): Promise<Component> {
  const found = await listComponents(api, {
    [isId(wanted) ? 'ids' : 'cpns']: [wanted],
    includeDeleted: true,
  });
  const present = found.filter(({ isDeleted }) => !isDeleted);
  return pick('component', wanted, present.length > 0 ? present : found, ({ cpn }) => cpn, {
    isUniqueInLibrary: true,
  });
}

export const listReleases = (api: Api, { id }: Component): Promise<Release[]> =>
  api.graphql(RELEASES, { id });

/** A revision stands for its newest release, and nothing for the last of all. */
export async function findRelease(api: Api, component: Component, wanted?: string): Promise<Release> {
  const releases = await listReleases(api, component);
  const release = releases.findLast(
    ({ revision, version }) => wanted === undefined || wanted === revision || wanted === `v${version}`,
  );
  if (release) return release;
  const known = [...new Set(releases.map(({ revision }) => revision))].join(', ');
  throw new Failure(
    known
      ? `${component.cpn} has no release "${wanted}". Its revisions: ${known}.`
      : `${component.cpn} has never been released.`,
    EXIT.notFound,
  );
}
