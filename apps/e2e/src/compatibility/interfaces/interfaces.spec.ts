import { readFileSync } from 'node:fs';
import { SETTINGS } from '@countersign/service';
import { ApiClient, eventually, OwnStack, Receiver, Tenant } from '@countersign/testing';
import { parse as parseYaml } from 'yaml';
import { releases, releaseToFreeze } from '../releases';
import { asyncApiBreaks } from './asyncapi';
import { catalogueBreaks, describeCatalogues } from './catalogues';
import { commandBreaks, describeCommands } from './commands';
import { graphqlBreaks } from './graphql';
import { metricBreaks, metricsIn } from './metrics';
import { openApiBreaks } from './openapi';
import { describeSettings, settingBreaks } from './settings';

const SLOW = 600_000;
const settings = Object.values(SETTINGS);

/** A metric shows only once it has been measured, so this makes a delivery first. */
async function scrapeMetrics() {
  const stack = await OwnStack.start({ COUNTERSIGN_MONITOR_PORT: '0' });
  try {
    const [{ api }, receiver] = await Promise.all([Tenant.create(stack), Receiver.start()]);
    const { id } = await api.ok('POST', '/v1/webhooks', { url: receiver.url, events: ['decision.created'] });
    await api.ok('POST', '/decisions/draft', { statement: 'Measure it' });
    await eventually(async () =>
      expect((await api.ok('GET', `/v1/webhooks/${id}/deliveries`)).deliveries).toMatchObject([
        { status: 'DELIVERED' },
      ]),
    );
    const scrapes = Object.values(stack.operator.monitors).map((url) =>
      new ApiClient(url).ok('GET', '/metrics'),
    );
    return metricsIn((await Promise.all(scrapes)).join('\n'));
  } finally {
    await stack.stop();
  }
}

const document = (path, parse, breaks) => ({
  describe: () => readFileSync(path, 'utf8'),
  breaks: (before, after) => breaks(parse(before), parse(after)),
});

const data = (describe, breaks) => ({
  describe: async () => `${JSON.stringify(await describe(), null, 2)}\n`,
  breaks: (before, after) => breaks(JSON.parse(before), JSON.parse(after)),
});

const INTERFACES = {
  'openapi.json': document('docs/reference/openapi.json', JSON.parse, openApiBreaks),
  'schema.graphql': document('docs/reference/schema.graphql', String, graphqlBreaks),
  'legacy.graphql': document('docs/reference/legacy.graphql', String, graphqlBreaks),
  'asyncapi.yaml': document('docs/asyncapi.yaml', parseYaml, asyncApiBreaks),
  'commands.json': data(describeCommands, commandBreaks),
  'settings.json': data(
    () => describeSettings(settings),
    (before) => settingBreaks(before, settings),
  ),
  'metrics.json': data(scrapeMetrics, metricBreaks),
  'catalogues.json': data(describeCatalogues, catalogueBreaks),
};

describe.each(Object.keys(INTERFACES))('%s', (file) => {
  const { describe, breaks } = INTERFACES[file];
  let present;

  beforeAll(async () => {
    present = await describe();
  }, SLOW);

  for (const release of releases())
    test(`still offers all that ${release} did`, () => {
      expect(breaks(release.read(file), present)).toEqual([]);
    });

  const next = releaseToFreeze();
  if (next)
    test(`freezes what ${next} offers`, () => {
      next.write(file, present);
      expect(breaks(next.read(file), present)).toEqual([]);
    });
});
