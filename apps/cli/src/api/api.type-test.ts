// The type check runs this test: it fails if any of these mistakes compiles. Nothing imports the file.
import type { Api } from './api';
import { graphql } from './graphql';

const ORDER = graphql(`
  query ($id: ID!) {
    changeOrders {
      get(id: $id) {
        name
      }
    }
  }
`);

export async function mistakes(api: Api): Promise<string[]> {
  // @ts-expect-error There is no such route.
  await api.get('/decision');
  // @ts-expect-error A path parameter is missing.
  await api.list('/organizations/{orgId}/roles');
  // @ts-expect-error The command line spells fields as REST does.
  await api.post('/decisions/draft', { statement: '', scopeKey: '' });
  // @ts-expect-error A variable has the wrong type.
  await api.graphql(ORDER, { id: 1 });
  const order = await api.graphql(ORDER, { id: '' });
  // @ts-expect-error The field was not selected.
  const status: string = order.status;
  return [order.name, status];
}
