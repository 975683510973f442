import { ApiClient, sharedStack } from '@countersign/testing';

const get = (path) => new ApiClient(sharedStack().local.url).request('GET', path);

test.each(['/', '/console'])('%s leads to the console', async (path) => {
  const { status, headers } = await fetch(sharedStack().local.url + path, { redirect: 'manual' });
  expect([status, headers.get('location')]).toEqual([302, '/console/']);
});

test('a deep link gets the page, under a policy that admits only its own files and a fresh nonce', async () => {
  const [one, other] = [await get('/console/libraries/main/components/1'), await get('/console/')];
  const policy = one.headers.get('content-security-policy');
  const [, nonce] = /'nonce-(.+?)'/.exec(policy);

  expect(policy.split('; ')).toEqual(
    expect.arrayContaining(["default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"]),
  );
  expect(policy).not.toMatch(/unsafe|https?:|\*|data:/);
  expect(one.body).toContain(`nonce="${nonce}"`);
  expect(other.body).not.toContain(nonce);
  expect(one.headers.get('cache-control')).toBe('no-store');
});

test('assets are compressed and cached for good, and a missing one is not answered with the page', async () => {
  const [, script] = /<script[^>]* src="(.+?)"/.exec((await get('/console/')).body);
  expect(Object.fromEntries((await get(script)).headers)).toMatchObject({
    'content-type': expect.stringContaining('javascript'),
    'content-encoding': 'gzip',
    'cache-control': expect.stringContaining('immutable'),
    'x-content-type-options': 'nosniff',
  });
  expect((await get('/console/assets/gone.js')).status).toBe(404);
});
