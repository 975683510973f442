import type { Random } from '@countersign/testing';
import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { ApiWriter } from './api-writer';
import type { Ledger } from './ledger';
import type { Organization } from './organization';
import { Publisher } from './publisher';
import type { Testbed } from './testbed';

/** For each route and organization. */
const WRITERS = 8;
const PUBLISH_TIMEOUT_MS = 2000;

/** Runs the writers side by side until `isDone`. Each finishes the story that it has begun. */
export async function write(
  { gateways, brokers }: Testbed,
  organizations: Organization[],
  { ledger, random, isDone }: { ledger: Ledger; random: Random; isDone(): boolean },
): Promise<void> {
  const urls = brokers
    .urlFor('ingest')
    .split(',')
    .map((url) => new URL(url));
  const connection = await connect({
    servers: urls.map(({ host }) => host),
    user: urls[0]?.username,
    pass: urls[0]?.password,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
  });
  const jetStream = jetstream(connection, { timeout: PUBLISH_TIMEOUT_MS });
  const generation = (): number => brokers.wipedFrom.length;

  const writers = organizations.flatMap((organization, index) =>
    Array.from({ length: WRITERS }, (_, number) => [
      new ApiWriter(gateways, organization, ledger, random.fork(`api ${index} ${number}`)),
      new Publisher(jetStream, generation, organization, ledger, random.fork(`publisher ${index} ${number}`)),
    ]).flat(),
  );
  await Promise.all(
    writers.map(async (writer) => {
      while (!isDone()) await writer.tellStory();
    }),
  ).finally(() => connection.close());
}
