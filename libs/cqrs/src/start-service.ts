import { type Envelope, type ServiceName, subjectOf } from '@countersign/contracts';
import { Db, EventStore, openDatabase, Relay } from '@countersign/event-store';
import { Broker, JetStreamTransport, ServiceClient } from '@countersign/messaging';
import { Clock, nestLogger, type Running, SETTINGS, Vault } from '@countersign/service';
import { Global, Module, type Type, type ValueProvider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import type { MicroserviceOptions } from '@nestjs/microservices';
import { contentsOf } from './capability';
import { Idempotency } from './idempotency';
import { maintenanceModule } from './maintenance';
import { Pipeline } from './pipeline';

/** Migrates a service's schema, then serves its capabilities over NATS and relays its changes. */
export async function startService(name: ServiceName, root: Type, env = process.env): Promise<Running> {
  const vault = new Vault(SETTINGS.encryptionKey.read(env));
  const natsUrl = SETTINGS.natsUrl.read(env);
  const { entities, migrations, aggregates } = contentsOf(root);
  const database = await openDatabase({
    url: SETTINGS.databaseUrl.read(env),
    schema: name,
    entities,
    migrations,
  });
  const broker = await Broker.connect(natsUrl, name);
  const clock = new Clock();
  const store = new EventStore(database.db, name, clock);
  const relay = new Relay(database.db, broker, name);
  store.onChange(() => relay.wake());

  const shared: ValueProvider[] = [
    { provide: Db, useValue: database.db },
    { provide: EventStore, useValue: store },
    { provide: Broker, useValue: broker },
    { provide: ServiceClient, useValue: new ServiceClient(broker) },
    { provide: Vault, useValue: vault },
    { provide: Clock, useValue: clock },
  ];

  @Global()
  @Module({
    imports: [CqrsModule.forRoot(), root, maintenanceModule(name, aggregates)],
    providers: [...shared, Idempotency, Pipeline],
    exports: shared,
  })
  class ServiceModule {}

  const transport = new JetStreamTransport(broker);
  const app = await NestFactory.createMicroservice<MicroserviceOptions>(ServiceModule, {
    strategy: transport,
    logger: nestLogger,
    abortOnError: false,
  });
  const pipeline = app.get(Pipeline);
  for (const message of contentsOf(ServiceModule).messages) {
    transport.addGuardedHandler(subjectOf(message.spec), (envelope: Envelope) =>
      pipeline.handle(message, envelope),
    );
  }

  async function close(): Promise<void> {
    await app.close();
    await relay.stop();
    await broker.close();
    await database.close();
  }

  try {
    await app.listen();
  } catch (error) {
    await close();
    throw error;
  }
  relay.start();
  return { close };
}
