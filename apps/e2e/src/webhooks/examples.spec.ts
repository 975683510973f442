import { execFile, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { eventually, sharedStack, Tenant } from '@countersign/testing';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { parse } from 'yaml';
import { Hook, Publisher } from './steps';

test('the example publisher’s event reaches the example receiver, which refuses a forgery', async () => {
  const tenant = await Tenant.create();
  const secret = `whsec_${btoa('a secret of some length')}`;
  const receiver = spawn(process.execPath, ['examples/receiver.mjs'], {
    env: { WEBHOOK_SECRET: secret, PORT: '0' },
  });
  try {
    const lines = createInterface(receiver.stdout)[Symbol.asyncIterator]();
    const url = (await lines.next()).value.replace('Listening on ', '');
    await tenant.api.ok('POST', '/v1/webhooks', { url, format: 'standard', signing_secret: secret });

    const args = [
      join(sharedStack().dataDir, 'local.json'),
      'components.created',
      'part-1',
      '{"serial":8202522731445525542}',
    ];
    await promisify(execFile)(process.execPath, ['examples/publisher.mjs', ...args], {
      env: { ORGANIZATION_ID: tenant.id, LIBRARY_ID: tenant.libraryId },
    });
    expect((await lines.next()).value).toMatch(
      /^\{"type":"components.created",.*"data":\{"serial":8202522731445525542\}\}$/,
    );

    const headers = {
      'webhook-id': '1',
      'webhook-timestamp': String(Math.floor(Date.now() / 1000)),
      'webhook-signature': `v1,${btoa('x'.repeat(32))}`,
    };
    expect((await fetch(url, { method: 'POST', headers, body: '{}' })).status).toBe(401);
  } finally {
    receiver.kill();
  }
});

test('the AsyncAPI document’s example is delivered, and what its schema refuses the dispatcher refuses', async () => {
  const { channels, components } = parse(readFileSync('docs/asyncapi.yaml', 'utf8'));
  const fits = addFormats(new Ajv({ strict: false })).compile({
    components,
    ...components.messages.change.payload,
  });
  const [{ payload }] = components.messages.change.examples;
  const without = (name, from) => ({ ...from, [name]: undefined });
  const wrong = [
    ...components.schemas.change.required.map((name) => without(name, payload)),
    ...components.schemas.event.required.map((name) => ({
      ...payload,
      events: [without(name, payload.events[0])],
    })),
    { ...payload, changeId: 'x'.repeat(components.schemas.id.maxLength + 1) },
    { ...payload, complete: 'yes' },
  ];
  expect([payload, ...wrong].map((message) => fits(message))).toEqual([true, ...wrong.map(() => false)]);

  const tenant = await Tenant.create();
  const hook = await Hook.on(tenant.api);
  const { connection } = await Publisher.connect(sharedStack());
  const subject = channels.ingest.address
    .replace('{organizationId}', tenant.id)
    .replace('{libraryId}', tenant.libraryId);
  for (const message of [...wrong, payload])
    await connection.jetstream().publish(subject, JSON.stringify(message));
  await connection.close();
  expect(await hook.settled(1)).toMatchObject([{ event: 'change_orders.opened' }]);
  await eventually(async () =>
    expect((await tenant.api.ok('GET', '/v1/dead-letters')).total).toBe(wrong.length),
  );
});
