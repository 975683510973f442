// Publishes one change to Countersign's ingest subject, as any service with the `nats` package would.
//
//   node examples/publisher.mjs <data dir>/local.json [type] [subject id] [data as JSON]
//
// NATS_URL, NATS_USER, NATS_PASSWORD, ORGANIZATION_ID and LIBRARY_ID take precedence over the file's values.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { connect } from 'nats';

const [localFile, type = 'components.created', subjectId = randomUUID(), givenData] = process.argv.slice(2);
if (!localFile) {
  console.error('Usage: publisher.mjs <data dir>/local.json [type] [subject id] [data as JSON]');
  process.exit(2);
}
const local = JSON.parse(readFileSync(localFile, 'utf8'));
const {
  NATS_URL = local.nats.url,
  NATS_USER = local.nats.user,
  NATS_PASSWORD = local.nats.password,
  ORGANIZATION_ID = local.organization.id,
  LIBRARY_ID = local.library.id,
} = process.env;

const changeId = randomUUID();
const data = givenData ?? JSON.stringify({ componentId: subjectId, revisionValue: '1.A', version: 1 });
// The data goes in as text, so that a number too large for JavaScript keeps its digits.
const message = `{
  "changeId": "${changeId}",
  "occurredAt": "${new Date().toISOString()}",
  "complete": true,
  "events": [{ "id": "${randomUUID()}", "type": ${JSON.stringify(type)}, "subjectId": ${JSON.stringify(subjectId)}, "data": ${data} }]
}`;

const connection = await connect({ servers: NATS_URL, user: NATS_USER, pass: NATS_PASSWORD });
try {
  // If this throws, publish the same message again: an event whose id was seen before is ignored.
  await connection.jetstream().publish(`countersign.ingest.${ORGANIZATION_ID}.${LIBRARY_ID}`, message);
  console.log(changeId);
} finally {
  await connection.close();
}
