import { can, type Permission, PERMISSIONS } from '@countersign/access';
import {
  type Caller,
  type EntityTarget,
  libraryRequired,
  type Message,
  type MessageClass,
  notFound,
  specOf,
  unauthenticated,
} from '@countersign/contracts';
import type { StreamRow } from '@countersign/event-store';
import { StartupError } from '@countersign/service';
import { demand, type Scope } from './context';

export type FindStream = (id: string) => Promise<StreamRow | undefined>;

const UNTARGETED: unknown[] = ['anyone', 'service', 'operator'];
const TARGETED: unknown[] = ['any-member', ...PERMISSIONS];

export function assertGuarded(type: MessageClass): void {
  const spec = type.spec as Partial<{ permission: unknown; on: unknown }> | undefined;
  if (UNTARGETED.includes(spec?.permission) || (TARGETED.includes(spec?.permission) && spec?.on)) return;
  throw new StartupError(`${type.name} declares no permission, so its handler cannot start.`);
}

/** Checks a message's declared permission at its declared target. */
export async function authorize(
  message: Message,
  caller: Caller | undefined,
  findStream: FindStream,
): Promise<Scope> {
  const spec = specOf(message);
  if (!('on' in spec)) return { libraryId: null, libraryIds: [] };
  if (!caller) throw unauthenticated('Send an API key in x-api-key, or a token in Authorization: Bearer.');
  const permission = spec.permission === 'any-member' ? undefined : spec.permission;

  if (spec.on === 'libraries' && !caller.libraryId) return everyLibrary(caller, permission);
  if (spec.on === 'library' && !caller.libraryId) {
    throw libraryRequired('Name a library in the x-library or X-Project-ID header.');
  }
  const named = spec.on === 'organization' ? null : caller.libraryId;
  const libraryId = typeof spec.on === 'object' ? await locate(message, spec.on, caller, findStream) : named;
  if (permission) demand(caller, permission, libraryId);
  return { libraryId, libraryIds: libraryId ? [libraryId] : [] };
}

function everyLibrary(caller: Caller, permission: Permission | undefined): Scope {
  const libraryIds = caller.libraryIds.filter((id) => !permission || can(caller.access, permission, id));
  if (permission && libraryIds.length === 0) demand(caller, permission, null);
  return { libraryId: null, libraryIds };
}

async function locate(
  message: Message,
  target: EntityTarget,
  caller: Caller,
  findStream: FindStream,
): Promise<string | null> {
  const id = (message as Record<string, string>)[target.field] as string;
  const stream = await findStream(id);
  const exists = stream && target.kinds.includes(stream.kind) && (!stream.isGone || target.evenIfGone);
  if (!exists || !isWithinReach(stream, caller)) {
    throw notFound(target.kinds.length === 1 ? (target.kinds[0] as string) : 'subject', id);
  }
  return stream.libraryId;
}

function isWithinReach({ organizationId, libraryId }: StreamRow, caller: Caller): boolean {
  if (organizationId !== caller.organizationId) return false;
  if (libraryId === null) return true;
  return caller.libraryId ? caller.libraryId === libraryId : caller.libraryIds.includes(libraryId);
}
