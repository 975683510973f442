import { randomBytes, randomUUID } from 'node:crypto';
import { FILE_CHUNK_BYTES, MAX_FILE_BYTES } from '@countersign/contracts';
import { eventually, mutation, sharedStack, Tenant } from '@countersign/testing';
import { act, edit, part, reread, setLines } from '../hardware/steps';
import { attach, bytesOf, draftFor, filesPath, get, openUpload, release, sumOf } from './steps';

let tenant, api, reviewer, supplier;

beforeAll(async () => {
  tenant = await Tenant.create();
  ({ api } = tenant);
  [reviewer, supplier] = await tenant.members('Reviewer', 'Supplier');
});

const filesOf = async (component) => (await reread(api, component, 'files { id name size sha256 }')).files;
const download = async ({ id }, client = api) => bytesOf(await get(client, `/files/${id}`));
const statusOf = async (client, { id }) => (await client.request('GET', `/files/${id}`)).status;
const blobs = (condition, ...values) =>
  sharedStack().sql(`select id, size from content.blobs where library_id = $1 and ${condition}`, [
    tenant.libraryId,
    ...values,
  ]);

test.each([0, 1, FILE_CHUNK_BYTES, 5 * FILE_CHUNK_BYTES + 7])(
  'a file of %d bytes comes back as it was sent',
  async (size) => {
    const [component, content] = [await part(api), randomBytes(size)];
    const { status, headers, body } = await api.request('POST', filesPath(component, 'plate.step'), content);
    expect([status, headers.get('location')]).toEqual([201, `/files/${body.id}`]);
    expect(body).toEqual({ id: expect.any(String), name: 'plate.step', size, sha256: sumOf(content) });
    expect(await filesOf(component)).toEqual([body]);
    expect(sumOf(await download(body))).toBe(body.sha256);
  },
);

test('the body is bytes, whatever its type claims, and may be chunked', async () => {
  const component = await part(api);
  const content = Buffer.from([0x7b, 0xff, 0x00, 0x0d, 0x0a]);
  const types = [
    'application/json',
    'text/plain; charset=utf-16',
    'application/x-www-form-urlencoded',
    'multipart/form-data',
    'pdf',
    '',
  ];
  for (const type of types) {
    const { body, answer } = openUpload(api, filesPath(component, 'any'), { 'content-type': type });
    body.end(content);
    expect([type, await answer]).toMatchObject([type, { status: 201, body: { sha256: sumOf(content) } }]);
  }
});

test('a file is an attachment with a safe name, never a page', async () => {
  const file = await attach(api, await part(api), '図面 "A"; b+c.html', '<script>alert(1)</script>');
  expect(file.name).toBe('図面 "A"; b+c.html');
  for (const method of ['GET', 'HEAD']) {
    expect(Object.fromEntries((await get(api, `/files/${file.id}`, method)).headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-length': '25',
      'content-disposition': expect.stringMatching(
        /^attachment; .*filename\*=UTF-8''%E5%9B%B3%E9%9D%A2%20_A_%3B%20b\S+\.html$/,
      ),
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-request-id': expect.any(String),
    });
  }
});

test('a name that is missing, or is not a file’s, is refused', async () => {
  const component = await part(api);
  const paths = ['', ' ', '..', 'a/b', 'a\\b', 'a\nb', 'a'.repeat(256)].map((name) =>
    filesPath(component, name),
  );
  for (const path of [...paths, `/components/${component.id}/files`]) {
    const { status, body } = await api.request('POST', path, Buffer.from('x'));
    expect([path, status, body.errors[0].field]).toEqual([path, 400, 'name']);
  }
});

test('replacing and removing are edits, and earlier versions keep their bytes', async () => {
  const component = await part(api);
  const first = await attach(api, component, 'plan.pdf', 'first');
  const second = await attach(api, component, 'plan.pdf', 'second');
  const other = await attach(api, component, 'notes.txt', 'notes');
  expect(await filesOf(component)).toEqual([second, other]);

  const path = `/components/${component.id}/files/${second.id}`;
  expect((await api.request('DELETE', `${path}?expected_version=1`)).body.code).toBe('VERSION_CONFLICT');
  expect(await api.ok('DELETE', path)).toMatchObject({ version: 5, files: [other] });
  expect((await api.request('DELETE', path)).body.code).toBe('file_not_found');
  const removal = mutation('components.removeFile', { id: component.id, fileId: other.id }, 'files { id }');
  expect(await api.graphql(removal)).toEqual({ files: [] });
  expect([await download(first), await download(second)].map(String)).toEqual(['first', 'second']);
});

test('a library stores equal bytes once, also when they come at once, and shares them with no other', async () => {
  const content = randomBytes(FILE_CHUNK_BYTES + 1);
  const components = [await part(api), await part(api), await part(api)];
  const files = await Promise.all(components.map((component) => attach(api, component, 'same', content)));
  expect(await blobs('sha256 = $2', sumOf(content))).toHaveLength(1);
  for (const file of files) expect(sumOf(await download(file))).toBe(sumOf(content));

  const stranger = await Tenant.create();
  const [elsewhere] = await tenant.inNewLibrary(tenant.owner);
  expect([await statusOf(stranger.api, files[0]), await statusOf(elsewhere, files[0])]).toEqual([404, 404]);
  const byHash = filesPath(await part(stranger.api), 'same', `&sha256=${sumOf(content)}`);
  expect((await stranger.api.request('POST', byHash, Buffer.alloc(0))).status).toBe(400);
  expect(await statusOf(api, { id: 'nonsense' })).toBe(404);
});

test('what would be refused is refused before the body is sent', async () => {
  const [free, reserved] = [await part(api), await part(api)];
  await api.graphql(act('submitForReview', await draftFor(api, reviewer, [reserved])));
  const codeFor = async (client, path, size = 1000) => {
    const { body, answer } = openUpload(client, path, { 'content-length': size });
    return (await answer.finally(() => body.destroy())).body.code;
  };
  expect(await codeFor(api, filesPath(free, 'a'), MAX_FILE_BYTES + 1)).toBe('FILE_TOO_LARGE');
  expect(await codeFor(supplier.api, filesPath(free, 'a'))).toBe('FORBIDDEN');
  expect(await codeFor(api, filesPath(free, 'a', '&expected_version=9'))).toBe('VERSION_CONFLICT');
  expect(await codeFor(api.with({ 'idempotency-key': randomUUID() }), filesPath(reserved, 'a'))).toBe(
    'COMPONENT_UNDER_REVIEW',
  );
  expect(await codeFor(api, filesPath({ id: randomUUID() }, 'a'))).toBe('component_not_found');
});

async function halfUploaded(component) {
  const upload = openUpload(api, filesPath(component, 'large'));
  upload.body.write(randomBytes(FILE_CHUNK_BYTES + 1));
  await eventually(async () => expect(await blobs('not is_kept')).toHaveLength(1));
  return upload;
}

test('an upload that breaks off leaves nothing behind', async () => {
  const component = await part(api);
  (await halfUploaded(component)).body.destroy();
  await eventually(async () => expect(await blobs('not is_kept')).toEqual([]));
  expect(await filesOf(component)).toEqual([]);
});

test('a submission during an upload keeps the file out', async () => {
  const component = await part(api);
  const { body, answer } = await halfUploaded(component);
  await api.graphql(act('submitForReview', await draftFor(api, reviewer, [component])));
  body.end();
  expect((await answer).body.code).toBe('COMPONENT_UNDER_REVIEW');
  expect([await filesOf(component), await blobs('not is_kept')]).toEqual([[], []]);
});

test('an upload whose beginning has expired is refused, not stored in part', async () => {
  const { body, answer } = await halfUploaded(await part(api));
  await sharedStack().sql('delete from content.blobs where library_id = $1 and not is_kept', [
    tenant.libraryId,
  ]);
  body.end();
  expect((await answer).body.code).toBe('UPLOAD_EXPIRED');
});

test('a repeated upload gets its first answer, though the component has moved on', async () => {
  const component = await part(api);
  const once = api.with({ 'idempotency-key': randomUUID() });
  const send = (content) =>
    once.request('POST', filesPath(component, 'plan', '&expected_version=1'), Buffer.from(content));
  const first = await send('first');
  const second = await attach(api, component, 'plan', 'second');
  expect(await send('first')).toMatchObject({ status: 201, body: first.body });
  expect((await send('other')).body.code).toBe('IDEMPOTENCY_KEY_REUSED');
  expect(await filesOf(component)).toEqual([second]);
});

test('a download of damaged bytes never ends well', async () => {
  const file = await attach(api, await part(api), 'large', randomBytes(3 * FILE_CHUNK_BYTES));
  const [{ id }] = await blobs('sha256 = $2', file.sha256);
  await sharedStack().sql(
    'update content.blob_chunks set content = set_byte(content, 0, get_byte(content, 0) # 1) where blob_id = $1 and first_byte = 0',
    [id],
  );
  await expect(download(file)).rejects.toThrow('terminated');
});

test('the released view reaches the files of releases and their baselines, and of parts that have none', async () => {
  const [board, screw] = [await part(api, 'Board'), await part(api, 'Screw')];
  const approved = await attach(api, board, 'plan', 'approved');
  const shipped = await attach(api, screw, 'plan', 'shipped');
  await api.graphql(setLines(board, [screw]));
  await release(api, reviewer, await draftFor(api, reviewer, [board]));

  const passing = await attach(api, screw, 'plan', 'passing');
  const rejected = await attach(api, board, 'plan', 'rejected');
  await api.graphql(edit(board, { name: 'Other board' }));
  const order = await api.graphql(act('submitForReview', await draftFor(api, reviewer, [board])));
  await reviewer.api.graphql(act('reject', order, { note: 'No' }));
  const present = await attach(api, screw, 'plan', 'present');

  const statuses = (client) =>
    Promise.all([approved, shipped, present, passing, rejected].map((file) => statusOf(client, file)));
  expect(await statuses(api)).toEqual([200, 200, 200, 200, 200]);
  for (const client of [supplier.api, api.with({ 'x-view': 'released' })])
    expect(await statuses(client)).toEqual([200, 200, 200, 404, 404]);
});
