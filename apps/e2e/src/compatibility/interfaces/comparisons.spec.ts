import { Setting } from '@countersign/service';
import { parse as parseYaml } from 'yaml';
import { Release } from '../releases';
import { asyncApiBreaks } from './asyncapi';
import { catalogueBreaks } from './catalogues';
import { commandBreaks } from './commands';
import { graphqlBreaks } from './graphql';
import { SchemaComparison } from './json-schema';
import { metricBreaks, metricsIn } from './metrics';
import { openApiBreaks } from './openapi';
import { describeSettings, settingBreaks } from './settings';

const first = new Release('0.1.0');

/** Each case edits a copy of a frozen file, and names the break that must be found, or none. */
function testEdits(file, compare, cases) {
  const read = () => (file.endsWith('.yaml') ? parseYaml : JSON.parse)(first.read(file));
  for (const [name, edit, wanted] of cases)
    test(`${file}: ${name}`, () => {
      const edited = read();
      edit(edited);
      expect(compare(read(), edited)).toEqual(
        wanted ? expect.arrayContaining([expect.stringContaining(wanted)]) : [],
      );
    });
}

describe('JSON Schema', () => {
  const [text, integer, number] = [{ type: 'string' }, { type: 'integer' }, { type: 'number' }];
  const object = (properties, ...required) => ({ type: 'object', properties, required });
  const list = (items) => ({ type: 'array', items });
  const tree = (name) => object({ name, children: list({ $ref: '#' }) });
  const breaks = (before, after, direction) =>
    new SchemaComparison({ before, after }, direction).breaks(before, after).length > 0;

  test.each([
    ['a new optional field', object({}), object({ a: text }), []],
    ['a new required field', object({}), object({ a: text }, 'a'), ['input']],
    ['a field that became required', object({ a: text }), object({ a: text }, 'a'), ['input']],
    ['a field that became optional', object({ a: text }, 'a'), object({ a: text }), ['output']],
    ['a renamed field', object({ a: text }), object({ b: text }), ['input', 'output']],
    ['another type', text, integer, ['input', 'output']],
    ['another type of item', list(text), list(integer), ['input', 'output']],
    ['another type in a recursive schema', tree(text), tree(integer), ['input', 'output']],
    ['the same recursive schema', tree(text), tree(text), []],
    ['a wider number', integer, number, ['output']],
    ['a narrower number', number, integer, ['input']],
    ['null as a new type', text, { type: ['string', 'null'] }, ['output']],
    ['null as a new alternative', text, { anyOf: [text, { type: 'null' }] }, ['output']],
    ['null taken away', { type: ['string', 'null'] }, text, ['input']],
    ['a type taken away', text, {}, ['output']],
    ['a new enum value', { enum: ['a'] }, { enum: ['a', 'b'] }, []],
    ['a lost enum value', { enum: ['a', 'b'] }, { enum: ['a'] }, ['input', 'output']],
    ['text that became an enum', text, { ...text, enum: ['a'] }, ['input']],
    ['a lower maximum', { maxLength: 9 }, { maxLength: 8 }, ['input']],
    ['a higher maximum', { maxLength: 8 }, { maxLength: 9 }, []],
    ['a new minimum', integer, { ...integer, minimum: 0 }, ['input']],
    ['a new pattern', text, { ...text, pattern: '^a' }, ['input']],
    ['a format taken away', { ...text, format: 'uuid' }, text, ['output']],
    ['another default', { default: false }, { default: true }, ['input']],
    ['unknown fields refused', object({}), { ...object({}), additionalProperties: false }, ['input']],
  ])('%s', (_name, before, after, broken) => {
    expect(['input', 'output'].filter((direction) => breaks(before, after, direction))).toEqual(broken);
  });
});

const draft = (api) => api.paths['/decisions/draft'].post;
const draftBody = (api) => draft(api).requestBody.content['application/json'].schema;
const decision = (api) => api.components.schemas.Decision;
const query = (name, required) => ({ name, in: 'query', required, schema: { type: 'string' } });

testEdits('openapi.json', openApiBreaks, [
  ['a new route', (api) => (api.paths['/new'] = api.paths['/me'])],
  ['a new parameter', (api) => draft(api).parameters.push(query('view', false))],
  ['a new field in an answer', (api) => (decision(api).properties.more = { type: 'string' })],
  ['a removed route', (api) => delete api.paths['/me'], 'GET /me: was removed'],
  ['a removed parameter', (api) => api.paths['/decisions'].get.parameters.shift(), 'was removed'],
  ['a required parameter', (api) => draft(api).parameters.push(query('view', true)), 'view: is now required'],
  ['a required field', (api) => draftBody(api).required.push('tags'), 'tags: is now required'],
  ['a required body', (api) => (api.paths['/tags/{id}'].patch.requestBody.required = true), 'body: is now'],
  ['a shorter text', (api) => (draftBody(api).properties.statement.maxLength = 9), 'maxLength changed'],
  [
    'a null in an answer',
    (api) => (decision(api).properties.id.type = ['string', 'null']),
    'may now be null',
  ],
  ['another status', (api) => delete api.paths['/me'].get.responses[200], '200: was removed'],
  ['a lost header', (api) => delete api.components.responses.RateLimited.headers, 'Retry-After: was removed'],
  ['another permission', (api) => (draft(api)['x-permission'] = 'roles.read'), 'permission changed'],
  [
    'a renamed key header',
    (api) => (api.components.securitySchemes.apiKey.name = 'key'),
    'lost the credential',
  ],
  ['a closed route', (api) => delete api.paths['/auth/sign-in'].post.security, 'now needs a credential'],
]);

const acceptBatches = ({ components: { messages } }) =>
  (messages.change.payload = { oneOf: [{ type: 'object', required: ['changes'] }, messages.change.payload] });

testEdits('asyncapi.yaml', asyncApiBreaks, [
  ['a second form of message', acceptBatches],
  ['another subject', (api) => (api.channels.ingest.address = 'events'), 'address changed'],
  ['a removed operation', (api) => delete api.operations.receiveChange, 'was removed'],
  ['a required field', (api) => api.components.schemas.change.required.push('complete'), 'is now required'],
  ['a shorter id', (api) => (api.components.schemas.id.maxLength = 36), 'maxLength changed'],
  ['a lost header', (api) => delete api.components.messages.change.headers.properties.traceparent, 'removed'],
]);

const backup = (cli) => cli.commands.backup;
const create = (cli) => cli.commands.webhooks.commands.create;

testEdits('commands.json', commandBreaks, [
  ['a new flag', (cli) => (backup(cli).options['--fast'] = { required: false, value: 'none' })],
  ['a new argument', (cli) => backup(cli).arguments.push({ required: false })],
  ['a new choice', (cli) => create(cli).options['--format'].choices.push('slack')],
  ['a removed command', (cli) => delete cli.commands.webhooks.commands.logs, 'webhooks: logs: was removed'],
  ['a removed flag', (cli) => delete backup(cli).options['--no-keys'], '--no-keys: was removed'],
  ['a required flag', (cli) => (create(cli).options['--name'].required = true), '--name: is now required'],
  ['a flag that needs a value', (cli) => (create(cli).options['--pull'].value = 'required'), 'value changed'],
  ['a lost choice', (cli) => create(cli).options['--format'].choices.shift(), 'lost the choice hopsule'],
  ['a lost variable', (cli) => delete create(cli).options['--library'].variable, 'variable changed'],
  ['a removed argument', (cli) => backup(cli).arguments.pop(), 'argument 1: was removed'],
  ['a required argument', (cli) => (create(cli).arguments[0].required = true), 'argument 1: is now required'],
  ['one value for several', (cli) => (cli.commands.rebuild.arguments[0].variadic = false), 'several values'],
]);

const attempts = (metrics) => metrics.countersign_delivery_attempts_total;

testEdits('metrics.json', metricBreaks, [
  ['a new label', (metrics) => attempts(metrics).labels.push('format')],
  ['a removed metric', (metrics) => delete metrics.countersign_outbox_changes, 'was removed'],
  ['another type', (metrics) => (attempts(metrics).type = 'gauge'), 'type changed'],
  ['a renamed label', (metrics) => (attempts(metrics).labels = ['result']), 'lost the label outcome'],
]);

test('a scrape gives each metric’s type and labels', () => {
  const scrape = `# TYPE process_open_fds gauge
# TYPE countersign_wait_seconds histogram
countersign_wait_seconds_bucket{le="1",route="/a",status="200"} 1
countersign_wait_seconds_count{route="/a",status="200"} 1`;
  expect(metricsIn(scrape)).toEqual({
    countersign_wait_seconds: { type: 'histogram', labels: ['route', 'status'] },
  });
});

testEdits('catalogues.json', catalogueBreaks, [
  ['a new code', ({ errorCodes }) => (errorCodes.NEW = { status: 409 })],
  ['another status', ({ errorCodes }) => (errorCodes.FORBIDDEN.status = 404), 'status changed'],
  ['a removed event type', ({ eventTypes }) => delete eventTypes['components.created'], 'was removed'],
  ['a removed permission', ({ permissions }) => delete permissions['roles.read'], 'was removed'],
]);

describe('GraphQL', () => {
  const schema = 'enum Step { major minor } type Query { revise(step: Step, by: Int = 1): String! }';

  test.each([
    ['a new field', 'String! }', 'String! more: Int }', 0],
    ['a new enum value', 'minor', 'minor patch', 0],
    ['a renamed field', 'revise', 'raise', 1],
    ['a field that may be null', 'String!', 'String', 1],
    ['a required argument', 'step: Step', 'step: Step!', 1],
    ['a lost enum value', 'minor', '', 1],
    ['another default', '= 1', '= 2', 1],
  ])('%s', (_name, from, to, count) => {
    expect(graphqlBreaks(schema, schema.replace(from, to))).toHaveLength(count);
  });
});

describe('settings', () => {
  const days = ({ variable = 'DAYS', max = 90, ...more } = {}) =>
    new Setting(variable, {
      fallback: '30',
      expected: `a number from 2 to ${max}`,
      parse: (text) => (text >= 2 && text <= max ? text : undefined),
      ...more,
    });

  test.each([
    ['a wider range', { max: 365 }, []],
    ['a narrower range', { max: 60 }, ['DAYS: no longer takes 90']],
    ['another name', { variable: 'AGE' }, ['DAYS: was removed']],
    ['a lost default', { fallback: undefined }, ['DAYS: default changed from "30" to none']],
  ])('%s', (_name, edit, breaks) => {
    expect(settingBreaks(describeSettings([days()]), [days(edit)])).toEqual(breaks);
  });
});
