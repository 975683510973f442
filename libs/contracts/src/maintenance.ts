import { command, type Message, type MessageClass, type ServiceName } from './message';
import { integer } from './shapes/types';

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
