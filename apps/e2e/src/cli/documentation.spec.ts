import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { ApiClient, sharedStack, Tenant } from '@countersign/testing';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const anyone = () => new ApiClient(sharedStack().local.url);
const committed = (name) => readFileSync(`docs/reference/${name}`, 'utf8');

test('the built gateway serves the committed descriptions to anyone', async () => {
  const isSame = isDeepStrictEqual(
    await anyone().ok('GET', '/openapi.json'),
    JSON.parse(committed('openapi.json')),
  );
  if (!isSame) throw new Error('The gateway serves another OpenAPI document; run "npm run generate".');
  expect(await anyone().ok('GET', '/docs/schema.graphql')).toContain('type ChangeOrdersMutations');
});

test.each(['/docs', '/docs/graphql'])('%s needs nothing from another host', async (path) => {
  const { headers, body } = await anyone().request('GET', path);
  expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  const assets = [...body.matchAll(/<(?:script|link rel="stylesheet")[^>]* (?:src|href)="([^"]+)"/g)];
  expect(assets.length).toBeGreaterThan(2);
  for (const [, asset] of assets) {
    expect(asset).toMatch(/^\/docs\/assets\//);
    expect((await anyone().request('HEAD', asset)).status).toBe(200);
  }
});

test('real answers and refusals fit the OpenAPI document', async () => {
  const document = await anyone().ok('GET', '/docs/openapi.json');
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, 'api');
  const tenant = await Tenant.create();
  const { id } = await tenant.api.ok('POST', '/decisions/draft', {
    statement: 'Use rivets',
    tags: ['frame'],
  });
  await tenant.api.ok('POST', '/decisions/accept', { id });
  await tenant.api.ok('POST', '/v1/webhooks', { pull: true });

  const statuses = new Set();
  for (const [template, { get }] of Object.entries(document.paths)) {
    const path = template
      .replace('{orgId}', tenant.id)
      .replace(/{(projectId|libraryId)}/, tenant.libraryId)
      .replace(/{\w+}/g, id);
    if (!get || get.security) continue;
    const { status, headers, body } = await tenant.api.request('GET', path);
    statuses.add(status);
    const declared = get.responses[status];
    const { content } = declared.$ref
      ? document.components.responses[declared.$ref.split('/').at(-1)]
      : declared;
    const { schema = {} } = content[headers.get('content-type').split(';')[0]];
    ajv.validate(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/')), body);
    expect({ path, errors: ajv.errors }).toEqual({ path, errors: null });
  }
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 404]));
});
