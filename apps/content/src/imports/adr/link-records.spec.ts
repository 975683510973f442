import { linkRecords } from './link-records';
import { readAdrs } from './read-adrs';

const OTHERS = {
  '0002-use-metric-screws.md': '# Use metric screws\n\nStatus: accepted',
  '0003-push-events.md': '# Push events\n\nStatus: accepted',
};

function link(files, existing = []) {
  const { records } = readAdrs(
    Object.entries(files).map(([name, text]) => ({ name, content: Buffer.from(text) })),
  );
  const warnings = [];
  const byKey = new Map(existing.map((decision) => [decision.sourceKey, decision]));
  return { records: linkRecords(records, '', byKey, warnings), warnings };
}

test.each([
  ['[3](./0003-Push%2Devents.md#top)', ['0003-push-events']],
  [
    '[Push events](0003-push-events.html), see also [screws](0002-use-metric-screws.md)',
    ['0003-push-events'],
  ],
  ['ADR-3', ['0003-push-events']],
  ['[ADR-3](0003.md)', ['0003-push-events']],
  ['[Push events](0002-push-events.md)', ['0003-push-events'], /by the words of its name/],
  ['[Push events](0002-webhooks.md)', ['0003-push-events'], /by its title/],
  ['Push events', ['0003-push-events'], /by its title/],
  ['[2](0002-metric-screws.md)', ['0002-use-metric-screws'], /by its number/],
  ['[Webhooks](0002-webhooks.md)', [], /no link was made/],
  ['[an issue](https://example.com/issues/3)', [], /no link was made/],
  ['ADR-9', [], /no link was made/],
])('"Superseded by %s" links to %j', (reference, supersededBy, ...warned) => {
  const { records, warnings } = link({
    '0001-poll.md': `# Poll\n\nStatus: Superseded by ${reference}`,
    ...OTHERS,
  });
  expect(records[0].supersededBy).toEqual(supersededBy);
  expect(warnings).toEqual(warned.map((text) => expect.stringMatching(text)));
});

test('a number that two folders use means the record in the same folder', () => {
  const { records } = link({
    'a/1-x.md': '# X\n\nStatus: Superseded by ADR-2',
    'a/2-y.md': '# Y',
    'b/2-z.md': '# Z',
  });
  expect(records[0].supersededBy).toEqual(['2-y']);
});

test.each(['0002-push-events', 'adr/0003-push-events'])(
  'a record that was imported as %s keeps that key',
  (sourceKey) => {
    const earlier = { sourceKey, statement: 'Push events', rationale: 'Status: accepted' };
    const file = { 'adr/0003-push-events.md': OTHERS['0003-push-events.md'] };
    expect(link(file, [earlier]).records).toMatchObject([{ sourceKey }]);
    expect(link(file, [{ ...earlier, rationale: 'Other' }]).records).toMatchObject([
      { sourceKey: '0003-push-events' },
    ]);
  },
);
