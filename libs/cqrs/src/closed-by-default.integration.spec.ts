import { command, flag } from '@countersign/contracts';
import { log } from '@countersign/service';
import { startServers } from '@countersign/testing';
import { Controller, Module } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import { Capability, Handles, startService } from './index';

test.each([
  ['no permission', {}],
  ['an unknown permission', { permission: 'components.juggle', on: 'library' }],
  ['a permission but no target', { permission: 'components.read' }],
])('a handler whose message has %s cannot be part of a service', (_, guard) => {
  class Unguarded extends command('content.unguarded', { summary: 'Open to all.', answer: flag, ...guard }) {}
  class Handlers {
    @Handles(Unguarded)
    async handle() {
      return true;
    }
  }
  expect(() => Capability({ handlers: [Handlers] })(Handlers)).toThrow('Unguarded declares no permission');
});

test('a service with a plain Nest message handler does not start', async () => {
  @Controller()
  class Backdoor {
    @MessagePattern('countersign.api.content.backdoor')
    open() {
      return true;
    }
  }
  @Module({ controllers: [Backdoor] })
  class Root {}

  log.level = 'silent';
  const servers = await startServers();
  const env = {
    DATABASE_URL: servers.databaseUrl,
    NATS_URL: servers.natsUrlFor('content'),
    COUNTERSIGN_ENCRYPTION_KEY: 'k'.repeat(32),
  };
  await expect(startService('content', Root, env).finally(() => servers.stop())).rejects.toThrow(
    'declares no permission',
  );
});
