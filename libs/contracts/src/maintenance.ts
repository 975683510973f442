import { command, type Message, type MessageClass, query, type ServiceName } from './message';
import { Field } from './shapes/fields';
import { choice, id, integer, list, nullable, object, text } from './shapes/types';

const HOUR_MS = 3_600_000;

/** Every service that keeps a log answers this under its own name. */
export function rebuildReadModels(service: ServiceName): MessageClass<Message<number>> {
  return class RebuildReadModels extends command(`${service}.read-models.rebuild`, {
    summary: 'Makes the read models again from the log, and answers with the number of streams.',
    permission: 'operator',
    answer: integer(),
    timeoutMs: HOUR_MS,
  }) {};
}

export const MAX_FINDINGS = 100;
const DAMAGES = ['edited', 'removed', 'truncated'] as const;

export class Finding {
  @Field(choice('Damage', DAMAGES)) damage!: (typeof DAMAGES)[number];
  @Field(nullable(id)) streamId!: string | null;
  @Field(text()) detail!: string;
}

export class Verification {
  @Field(integer()) streams!: number;
  @Field(integer()) events!: number;
  @Field(nullable(text()), { description: 'The hash of the newest checkpoint.' }) checkpoint!: string | null;
  @Field(list(text()), { description: 'Those of the sought checkpoints that this log holds.' })
  knownCheckpoints!: string[];
  @Field(list(object(Finding), { max: MAX_FINDINGS })) findings!: Finding[];
  @Field(integer()) totalFindings!: number;
}

export type VerifyLog = Message<Verification> & { soughtCheckpoints: string[] };

export function verifyLog(service: ServiceName): MessageClass<VerifyLog> {
  class VerifyLog extends query(`${service}.log.verify`, {
    summary: 'Checks every event against its hash chain and its checkpoint.',
    permission: 'operator',
    answer: object(Verification),
    timeoutMs: HOUR_MS,
  }) {
    @Field(list(text({ max: 100 }))) soughtCheckpoints!: string[];
  }
  return VerifyLog;
}

export function resealSecrets(service: ServiceName): MessageClass<Message<number>> {
  return class ResealSecrets extends command(`${service}.secrets.reseal`, {
    summary:
      'Moves sealed values from the secondary encryption key to the primary, and answers with their number.',
    permission: 'operator',
    answer: integer(),
    timeoutMs: HOUR_MS,
  }) {};
}
