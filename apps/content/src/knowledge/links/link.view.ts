import { GraphChange, type Link, object, toRest } from '@countersign/contracts';
import { anyId, type Db, upsert } from '@countersign/database';
import type { Aggregate, EventSession, Tenant } from '@countersign/event-store';
import { v5 as derivedId } from 'uuid';
import { LinkTable } from './link.table';

type Difference = Pick<GraphChange, 'added' | 'removed'>;
type LinksChanged = Difference & { type: 'LinksChanged' };

/** One stream for each library, so that a command is one `graph.updated` however many links it changes. */
export const graphs: Aggregate<GraphChange, LinksChanged> = {
  kind: 'graph',
  initialState: { libraryId: '', added: [], removed: [] },
  evolve: (_, { added, removed }, { libraryId }) => ({ libraryId: libraryId as string, added, removed }),
  tables: ['links'],

  async project(db, streams) {
    const outcomes = new Map<string, Link | null>();
    for (const { event } of streams.flatMap(({ steps }) => steps)) {
      for (const { id } of event.removed) outcomes.set(id, null);
      for (const link of event.added) outcomes.set(link.id, link);
    }
    await db
      .deleteFrom(LinkTable)
      .where('id', '=', anyId([...outcomes.keys()]))
      .execute();
    await upsert(
      db,
      LinkTable,
      [...outcomes.values()].filter((link) => link !== null),
    );
  },

  toPublicEvents: ({ state: { added, removed } }) => [
    { type: 'graph.updated', data: { linksAdded: added.length, linksRemoved: removed.length } },
  ],
  snapshots: (_, states) => states.map((change) => toRest(object(GraphChange), change)),
};

/** Take it before reading the links that a change is based on, and after the locks on their ends. */
export const lockGraph = (db: Db, libraryId: string): Promise<void> => db.lock(`graph ${libraryId}`);

export async function changeLinks(
  events: EventSession,
  { organizationId, libraryId }: Tenant,
  difference: Difference,
): Promise<void> {
  if (difference.added.length + difference.removed.length === 0) return;
  const id = derivedId('graph', libraryId as string);
  const changed: LinksChanged[] = [{ type: 'LinksChanged', ...difference }];
  if (await events.load(graphs, id)) await events.change(graphs, id, () => changed);
  else await events.start(graphs, { id, organizationId, libraryId }, changed);
}
