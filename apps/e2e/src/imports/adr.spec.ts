import { formOf, importAdrs, Tenant } from '@countersign/testing';

const SET = {
  'adr/0001-use-imperial.md':
    '# 1. Use imperial screws\n\nDate: 2019-03-04\n\n## Status\n\nSuperseded by [2](0002-use-metric.md)\n',
  'adr/0002-use-metric.md': Buffer.from(
    '\ufeff# Use metric screws\r\n\r\n- Status: Approved\r\n- Date: 2020-05-06\r\n- Tags: Größe, fasteners\r\n\r\n## Context\r\n\r\nSuppliers.\r\n',
    'utf16le',
  ),
  'adr/0003-paint.md': '# Paint it blue\n\n## Context\n\nIt hides dust.\n',
  'adr/README.md': '# Decisions\n',
};

let tenant, api;
beforeEach(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
});

const decisions = async () => (await api.ok('GET', '/decisions')).decisions;

test('records keep their status, date, tags and successor, and a second run adds nothing', async () => {
  const preview = await importAdrs(api, SET, 'dry_run=true');
  expect(preview.result).toMatchObject({ created: 3, matched: 0, skipped: 1 });
  expect(preview.result.records[0]).toMatchObject({ decision_id: null, superseded_by: ['0002-use-metric'] });
  expect(await decisions()).toEqual([]);

  const { warnings } = await importAdrs(api, SET);
  expect(warnings).toEqual(['adr/0003-paint.md: it has no status, so it is a draft.']);
  const imported = await decisions();
  expect(imported).toMatchObject([
    { statement: 'Use imperial screws', status: 'DEPRECATED', superseded_by_id: imported[1].id },
    { status: 'ACCEPTED', accepted_at: '2020-05-06T00:00:00.000Z', tags: ['Größe', 'fasteners'] },
    { status: 'DRAFT', rationale: '## Context\n\nIt hides dust.' },
  ]);

  expect((await importAdrs(api, SET)).result).toMatchObject({ created: 0, matched: 3 });
  expect(await decisions()).toEqual(imported);
});

test('a later record supersedes an earlier import’s, an edited one is reported, and source keeps sets apart', async () => {
  await importAdrs(api, SET);
  const edited = { '0003-paint.md': '# Paint it red\n\nStatus: draft\n' };
  const later = await importAdrs(api, {
    ...edited,
    '0004-rivets.md': '# Use rivets\n\n## Status\n\nAccepted\n\nSupersedes ADR-2\n',
  });
  expect(later.warnings).toEqual([expect.stringMatching(/^0003-paint.md: it differs/)]);
  const [, metric, paint, rivets] = await decisions();
  expect(metric).toMatchObject({ status: 'DEPRECATED', superseded_by_id: rivets.id });
  expect(paint.statement).toBe('Paint it blue');
  expect((await importAdrs(api, edited, 'source=bikes')).result.created).toBe(1);
});

test('an accepted record needs the permission to accept, and then nothing of the set is imported', async () => {
  const drafter = await tenant.keyWith('org:imports:start', 'org:imports:read', 'org:decisions:create');
  const refused = await importAdrs(drafter, {
    ...SET,
    'adr/0001-use-imperial.md': '# Old\n\nStatus: proposed',
  });
  expect(refused).toMatchObject({ status: 'failed', error_code: 'FORBIDDEN' });
  expect(refused.error).toMatch(/0002-use-metric.md .*org:decisions:accept/);
  expect(await decisions()).toEqual([]);

  const allowed = await importAdrs(drafter, { '0003-paint.md': SET['adr/0003-paint.md'] });
  expect(allowed.result).toEqual({ created: 1, matched: 0, skipped: 0 });
});

test('an upload that is not a form of files is refused with the cause', async () => {
  const detailOf = async (client, body) => (await client.request('POST', '/imports/adr', body)).body.detail;
  expect(await detailOf(api, Buffer.from('# Title'))).toMatch('multipart/form-data');
  expect(await detailOf(api, formOf({}))).toMatch('files must hold at least 1');
  const cutShort = '--b\r\nContent-Disposition: form-data; name="files"; filename="1.md"\r\n\r\n# Tit';
  expect(await detailOf(api.with({ 'content-type': 'multipart/form-data; boundary=b' }), cutShort)).toMatch(
    'cannot be read',
  );
});

test('a record keeps its number, and one without a date gets no date of acceptance', async () => {
  await importAdrs(api, { 'ACME-ADR-0012-rivets.md': '# Use rivets\n\nStatus: Implementable' });
  expect(await decisions()).toMatchObject([{ number: 12, status: 'ACCEPTED', accepted_at: null }]);
});

const record = (title, decision, context = '') =>
  `# ${title}\n\nStatus: accepted\n\n## Context\n\n${context}\n\n## Decision\n\n${decision}\n`;

test('records are checked against the library and each other, by their Decision sections', async () => {
  const { id } = await api.ok('POST', '/decisions/draft', { statement: 'The fan starts at 60 °C' });
  await api.ok('POST', '/decisions/accept', { id });
  const set = {
    '1-cooling.md': record('Cooling', 'The fan starts at 45 °C.'),
    '2-storage.md': record('Storage', 'We will use PostgreSQL for orders.'),
    '3-scaling.md': record('Scaling', 'Orders are stored in MongoDB.'),
    '4-noise.md': record('Noise', 'We will add rubber feet.', 'The fan starts at 30 °C.'),
  };
  const preview = await importAdrs(api, set, 'dry_run=true');
  expect(preview.result.records.map(({ conflicts_with }) => conflicts_with)).toEqual([
    ['The fan starts at 60 °C'],
    undefined,
    ['Storage'],
    undefined,
  ]);
  expect((await api.ok('GET', '/conflicts')).total).toBe(0);

  expect((await importAdrs(api, set)).warnings).toEqual([expect.stringMatching(/^2 pairs/)]);
  await importAdrs(api, set);
  await api.ok('POST', '/decisions/draft', { statement: 'Do not use PostgreSQL for orders' });
  expect((await api.ok('GET', '/conflicts')).conflicts).toMatchObject([
    { statement: 'Cooling', other_decision_id: id, reasons: [{ rule: 'different_value' }] },
    { statement: 'Scaling', other_statement: 'Storage' },
    { other_statement: 'Storage', reasons: [{ rule: 'negation' }] },
  ]);
});

test('records that all contradict each other open few conflicts each, and send one notification', async () => {
  const limits = Array.from({ length: 20 }, (_, at) => [
    `${at + 1}.md`,
    record('Fan', `The fan starts at ${at + 30} °C.`),
  ]);
  const { warnings } = await importAdrs(api, Object.fromEntries(limits));
  expect(warnings).toEqual([expect.stringMatching(/^85 pairs.* 105 more/)]);
  expect((await api.ok('GET', '/notifications')).notifications).toMatchObject([
    { title: 'An import brought 85 conflicts' },
  ]);
});
