// The type check runs this test: it fails if any of these mistakes compiles. Nothing imports the file.
import type { Api } from './client';
import { graphql } from './graphql';
import { useConnection, useList } from './queries';

const ORDER = graphql(`
  query ($id: ID!) {
    changeOrders {
      get(id: $id) {
        name
      }
    }
  }
`);

export async function graphqlMistakes(api: Api): Promise<string[]> {
  // @ts-expect-error A variable is missing.
  await api.graphql(ORDER);
  // @ts-expect-error A variable has the wrong type.
  await api.graphql(ORDER, { id: 1 });
  // @ts-expect-error There is no such variable.
  await api.graphql(ORDER, { id: '', note: '' });
  const order = await api.graphql(ORDER, { id: '' });
  // @ts-expect-error The field was not selected.
  const status: string = order.status;
  return [order.name, status];
}

export async function restMistakes(api: Api): Promise<string[]> {
  // @ts-expect-error There is no such route.
  await api.get('/decision');
  // @ts-expect-error The route has no such method.
  await api.put('/decisions/{id}', { id: '' });
  // @ts-expect-error A path parameter is missing.
  await api.get('/decisions/{id}');
  // @ts-expect-error There is no such status.
  await api.get('/decisions', { status: 'OPEN' });
  // @ts-expect-error A required field of the body is missing.
  await api.post('/decisions/draft', { rationale: '' });
  const misspelt = { statement: '', rational: '' };
  // @ts-expect-error A field is misspelt, and not in a literal.
  await api.post('/decisions/draft', misspelt);
  const decision = await api.post('/decisions/draft', { statement: '' });
  // @ts-expect-error The answer has no such field.
  const title: string = decision.title;
  return [decision.createdAt, title];
}

export function usePagingMistakes(): void {
  // @ts-expect-error The route gives no list.
  useList('/me');
  // @ts-expect-error The document selects no connection.
  useConnection(ORDER, { id: '' });
}
