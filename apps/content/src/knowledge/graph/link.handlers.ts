import {
  AddLink,
  invalid,
  invalidTransition,
  type Link,
  linkExists,
  notFound,
  RemoveLink,
  RetypeLink,
  SUBJECT_READERS,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { v7 as uuid } from 'uuid';
import { readableKindOf } from '../../collaboration/references/readable-subjects';
import { changeLinks, lockGraph } from './graph';
import { readableLinks } from './nodes';

function findTwin(
  db: Db,
  { sourceId, targetId, type }: Pick<Link, 'sourceId' | 'targetId' | 'type'>,
): Promise<Link | undefined> {
  return db.row(
    sql`select * from links where source_id = ${sourceId} and target_id = ${targetId} and type = ${type}`,
  );
}

/** A link that a person made, read under its graph's lock. */
async function holdDrawnLink(id: string, context: CommandContext): Promise<Link> {
  const read = async (): Promise<Link> => {
    const link = await context.db.row<Link>(
      sql`select * from links where id = ${id} and ${readableLinks(context)}`,
    );
    if (!link) throw notFound('link', id);
    return link;
  };
  const { libraryId, isDerived, sourceType, sourceId } = await read();
  if (isDerived)
    throw invalidTransition(
      `This link follows from ${sourceType.replace('_', ' ')} ${sourceId}; change that instead.`,
    );
  await lockGraph(context.db, libraryId);
  return read();
}

export class LinkHandlers {
  @Handles(AddLink)
  async add({ sourceId, targetId, type }: AddLink, context: CommandContext): Promise<Link> {
    const { db, events, libraryId, tenant } = context;
    const sourceType = await readableKindOf(sourceId, context);
    const [target] = await events.lock([targetId]);
    if (
      target?.libraryId !== libraryId ||
      target.isGone ||
      !(target.kind in SUBJECT_READERS) ||
      targetId === sourceId
    )
      throw invalid('targetId', 'must be another record of the same library');
    const targetType = await readableKindOf(targetId, context);

    await lockGraph(db, libraryId);
    const link = {
      id: uuid(),
      libraryId,
      type,
      sourceId,
      sourceType,
      targetId,
      targetType,
      isDerived: false,
      createdAt: events.now,
    };
    const twin = await findTwin(db, link);
    if (!twin) await changeLinks(events, tenant, { added: [link], removed: [] });
    return twin ?? link;
  }

  @Handles(RetypeLink)
  async retype({ id, type }: RetypeLink, context: CommandContext): Promise<Link> {
    const link = await holdDrawnLink(id, context);
    if (link.type === type) return link;
    const retyped = { ...link, type };
    if (await findTwin(context.db, retyped)) throw linkExists(`These records already have a ${type} link.`);
    await changeLinks(
      context.events,
      { ...context.tenant, libraryId: link.libraryId },
      { added: [retyped], removed: [link] },
    );
    return retyped;
  }

  @Handles(RemoveLink)
  async remove({ id }: RemoveLink, context: CommandContext): Promise<Link> {
    const link = await holdDrawnLink(id, context);
    await changeLinks(
      context.events,
      { ...context.tenant, libraryId: link.libraryId },
      { added: [], removed: [link] },
    );
    return link;
  }
}
