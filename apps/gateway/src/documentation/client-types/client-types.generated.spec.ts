// These start from the descriptions that docs/reference/ is written from, not from those files, so that one run of
// "npm run generate" is enough in whatever order its specs go.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertGenerated } from '@countersign/testing';
import { buildSchema } from 'graphql';
import { DESCRIPTIONS } from '../descriptions';
import { findDocumentErrors } from './documents';
import { camelCaseTypes, graphqlTypes, restTypes } from './write-types';

const openApi = JSON.parse(DESCRIPTIONS['openapi.json'].write());
const schema = buildSchema(DESCRIPTIONS['schema.graphql'].write());

test('the clients’ REST types are those of the OpenAPI document', async () => {
  await assertGenerated('libs/api-types/src/rest.generated.ts', await restTypes(openApi));
  await assertGenerated('apps/console/src/api/types.generated.ts', camelCaseTypes(openApi));
});

test('the clients’ GraphQL types are those of the schema', () =>
  assertGenerated('libs/api-types/src/graphql.generated.ts', graphqlTypes(schema)));

test.each(['apps/console/src', 'apps/cli/src'])('every GraphQL document in %s is valid', (folder) => {
  const sources = readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.spec|\.type-test)\.tsx?$/.test(name))
    .map((name) => ({ path: join(folder, name), text: readFileSync(join(folder, name), 'utf8') }));
  expect(sources.some(({ text }) => text.includes('= graphql('))).toBe(true);
  expect(findDocumentErrors(schema, sources)).toEqual([]);
});

test.each([
  ['graphql(`{ categories { findAll { nmae } } }`)', 'Cannot query field "nmae"'],
  ['graphql(`query ($id: Int!) { changeOrders { get(id: $id) { id } } }`)', 'expecting type "ID!"'],
  ['graphql(`{ changeOrders { get { id } } }`)', 'is required'],
  ['graphql(`{ categories { findAll { ...Named } } }`)', 'Unknown fragment "Named"'],
  ['const NAMED = graphql(`fragment Named on Category { nmae }`)', 'Cannot query field "nmae"'],
  ['graphql(`{ categories { findAll { id } } me { __typename } }`)', 'one operation in one namespace'],
  ['graphql(`{ categories { findAll { ${fields} } } }`)', 'Syntax Error'],
  ['graphql(text)', 'template literal'],
])('%s is refused', (text, cause) => {
  expect(findDocumentErrors(schema, [{ path: 'page.ts', text }])).toContainEqual(
    expect.stringContaining(cause),
  );
});
