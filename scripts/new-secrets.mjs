// Prints fresh secrets for one deployment, as a .env file for Compose or for a Kubernetes Secret.
import { randomBytes } from 'node:crypto';

const NAMES = [
  'COUNTERSIGN_ENCRYPTION_KEY',
  'POSTGRES_PASSWORD',
  ...['IDENTITY', 'CONTENT', 'DISPATCHER'].map((service) => `COUNTERSIGN_${service}_DATABASE_PASSWORD`),
  ...['GATEWAY', 'IDENTITY', 'CONTENT', 'DISPATCHER', 'OPERATOR', 'INGEST', 'CLUSTER'].map(
    (user) => `NATS_${user}_PASSWORD`,
  ),
];

// nats-server reads a variable that begins with a digit as a number.
for (const name of NAMES) console.log(`${name}=s${randomBytes(24).toString('hex')}`);
