import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { type PickerProps, SearchingPicker } from '../ui/searching-picker';
import type { Choice } from '../ui/wording';

const MATCHES = graphql(`
  query ($search: String) {
    components {
      get(filter: { search: $search }) {
        connection(first: 20) {
          edges {
            node {
              id
              cpn
              name
            }
          }
        }
      }
    }
  }
`);

export function ComponentPicker(props: PickerProps): ReactNode {
  const api = useApi();
  async function find(search: string): Promise<Choice[]> {
    const { connection } = await api.graphql(MATCHES, {
      search: search || undefined,
    });
    return (connection?.edges ?? []).map(({ node }) => ({
      value: node.id,
      label: `${node.cpn} ${node.name}`,
    }));
  }
  return <SearchingPicker {...props} placeholder="Search by name or part number" find={find} />;
}
