import { type Envelope, type ServiceName, subjectOf } from '@countersign/contracts';
import { type Database, Db, openDatabase, sql } from '@countersign/database';
import {
  EVENT_STORE_MIGRATIONS,
  EVENT_STORE_TABLES,
  EventStore,
  Keyring,
  measureOutbox,
  Relay,
} from '@countersign/event-store';
import { Broker, JetStreamTransport, ServiceClient } from '@countersign/messaging';
import { Clock, nestLogger, readyWhen, type Running, SETTINGS, Vault } from '@countersign/service';
import { Global, Module, type Type, type ValueProvider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import type { MicroserviceOptions } from '@nestjs/microservices';
import { contentsOf } from './capability';
import { Idempotency } from './idempotency';
import { maintenanceModule } from './maintenance';
import { observed } from './observed';
import { Pipeline } from './pipeline';

export function openMigrated(name: ServiceName, root: Type, env = process.env): Promise<Database> {
  const { entities, migrations } = contentsOf(root);
  return openDatabase({
    url: SETTINGS.databaseUrl.read(env),
    schema: name,
    entities: [...EVENT_STORE_TABLES, ...entities],
    migrations: [...EVENT_STORE_MIGRATIONS, ...migrations],
  });
}

/** Migrates a service's schema, then serves its capabilities over NATS and relays its changes. */
export async function startService(name: ServiceName, root: Type, env = process.env): Promise<Running> {
  const keys = {
    primary: SETTINGS.encryptionKey.read(env),
    secondary: SETTINGS.secondaryEncryptionKey.readIfSet(env),
  };
  const natsUrl = SETTINGS.natsUrl.read(env);
  const { aggregates } = contentsOf(root);
  const database = await openMigrated(name, root, env);
  const keyring = await Keyring.open(database.db, keys);
  const clock = new Clock();
  const store = new EventStore(database.db, name, clock, keyring.chain);
  await store.refreshReadModels(aggregates);
  const broker = await Broker.connect(natsUrl, name);
  const relay = new Relay(database.db, broker, name);
  store.onChange(() => relay.wake());
  readyWhen('nats', () => broker.isConnected);
  readyWhen('postgres', () => database.db.run(sql`select`).then(() => true));
  measureOutbox(database.db);

  const shared: ValueProvider[] = [
    { provide: Db, useValue: database.db },
    { provide: EventStore, useValue: store },
    { provide: Broker, useValue: broker },
    { provide: ServiceClient, useValue: new ServiceClient(broker) },
    { provide: Vault, useValue: keyring.vault },
    { provide: Clock, useValue: clock },
  ];

  @Global()
  @Module({
    imports: [CqrsModule.forRoot(), root, maintenanceModule(name, aggregates, keyring)],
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
      observed(message.spec, envelope, () => pipeline.handle(message, envelope)),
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
