import { differences, type NotificationPreferences } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { type Aggregate, type EventSession, readStreams } from '@countersign/event-store';
import { v5 as derivedId } from 'uuid';

/** Null, like absence, leaves a type to the default. */
export type Choices = Partial<Record<keyof NotificationPreferences, boolean | null>>;

type PreferencesChosen = { type: 'NotificationPreferencesChosen'; choices: Choices };

/** One stream for each person who has chosen, and one for an organization's defaults. */
export const preferences: Aggregate<Choices, PreferencesChosen> = {
  kind: 'notification_preferences',
  initialState: {},
  evolve: (state, { choices }) => ({ ...state, ...choices }),
  tables: [],
  project: () => Promise.resolve(),
};

/** A null user stands for the organization's defaults. */
const streamIdOf = (organizationId: string, userId: string | null): string =>
  derivedId(`notification preferences of ${userId ?? 'everyone'}`, organizationId);

export async function savePreferences(
  events: EventSession,
  organizationId: string,
  userId: string | null,
  wanted: Choices,
): Promise<void> {
  const id = streamIdOf(organizationId, userId);
  const present = await events.load(preferences, id);
  const choices = differences<Choices>(present ?? {}, wanted);
  if (!choices) return;
  const chosen: PreferencesChosen[] = [{ type: 'NotificationPreferencesChosen', choices }];
  if (present) await events.change(preferences, id, () => chosen);
  else await events.start(preferences, { id, organizationId, libraryId: null }, chosen);
}

/** What applies to each person, in order: their own choice, else the organization's, else yes. */
export async function preferencesOf(
  db: Db,
  organizationId: string,
  userIds: (string | null)[],
): Promise<NotificationPreferences[]> {
  const ids = [null, ...userIds].map((userId) => streamIdOf(organizationId, userId));
  const stored = new Map((await readStreams(db, ids, false)).map(({ id, state }) => [id, state as Choices]));
  const [defaults, ...personal] = ids.map((id) => stored.get(id));
  return personal.map((own) => {
    const applying = (key: keyof Choices): boolean => own?.[key] ?? defaults?.[key] ?? true;
    return {
      reviewRequested: applying('reviewRequested'),
      conflictDetected: applying('conflictDetected'),
      webhookDisabled: applying('webhookDisabled'),
    };
  });
}
