import { assertGenerated } from '@countersign/testing';
import { Validator } from '@seriousme/openapi-schema-validator';
import { buildSchema, validateSchema } from 'graphql';
import { ROUTES } from '../api';
import { DESCRIPTIONS } from './descriptions';

const document = JSON.parse(DESCRIPTIONS['openapi.json'].write());
const operations = Object.values(document.paths).flatMap(Object.values);

test.each(Object.keys(DESCRIPTIONS))('docs/reference/%s is what the gateway serves', (name) =>
  assertGenerated(`docs/reference/${name}`, DESCRIPTIONS[name].write()),
);

test('the OpenAPI document is valid 3.1, and its references resolve', async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  expect(() => validator.resolveRefs()).not.toThrow();
});

test('every route is one operation, with an id and a path of its own', () => {
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(ROUTES.length);
  const forms = Object.keys(document.paths).map((path) => path.replace(/{\w+}/g, '{}'));
  expect(forms.filter((form, index) => forms.indexOf(form) < index)).toEqual([]);
});

test('a route with `read` says what it `takes`, and one with `write` what it `gives`', () => {
  const silent = ROUTES.filter(
    ({ read, takes, write, gives, status = 200 }) => (read && !takes) || (write && !gives && status < 204),
  );
  expect(silent.map(({ method, path }) => `${method} ${path}`)).toEqual([]);
});

test('an operation has its permission, its security and its real media types', () => {
  const upload = document.paths['/imports/bom'].post;
  expect(upload['x-permission']).toBe('org:imports:start');
  expect(Object.keys(upload.requestBody.content)).toEqual([
    'application/octet-stream',
    'multipart/form-data',
  ]);
  const names = upload.parameters.map(({ name }) => name);
  expect(names).toContain('dry_run');
  expect(names).not.toContain('content');
  expect(document.paths['/components/{id}/bom.csv'].get.responses[200].content).toEqual({ 'text/csv': {} });
  expect(document.paths['/invitations/accept'].post.security).toEqual([]);
});

test.each(['schema.graphql', 'legacy.graphql'])('%s is a valid schema', (name) => {
  expect(validateSchema(buildSchema(DESCRIPTIONS[name].write()))).toEqual([]);
});
