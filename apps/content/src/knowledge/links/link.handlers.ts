import {
  AddLink,
  FindLinks,
  invalid,
  invalidTransition,
  type Link,
  linkExists,
  type Page,
  RemoveLink,
  RetypeLink,
  SUBJECT_READERS,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { v7 as uuid } from 'uuid';
import { readableKindOf } from '../../collaboration/references/readable-subjects';
import { findDuplicate, findLinks, readLink } from './link.store';
import { changeLinks, lockGraph } from './link.view';

/** A link that a person made, read under its graph's lock. */
async function lockManualLink(id: string, context: CommandContext): Promise<Link> {
  const { libraryId, isDerived, sourceType, sourceId } = await readLink(context, id);
  if (isDerived)
    throw invalidTransition(
      `This link follows from ${sourceType.replace('_', ' ')} ${sourceId}; change that instead.`,
    );
  await lockGraph(context.db, libraryId);
  return readLink(context, id);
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
    const duplicate = await findDuplicate(db, link);
    if (!duplicate) await changeLinks(events, tenant, { added: [link], removed: [] });
    return duplicate ?? link;
  }

  @Handles(RetypeLink)
  async retype({ id, type }: RetypeLink, context: CommandContext): Promise<Link> {
    const link = await lockManualLink(id, context);
    if (link.type === type) return link;
    const retyped = { ...link, type };
    if (await findDuplicate(context.db, retyped))
      throw linkExists(`These records already have a ${type} link.`);
    await changeLinks(
      context.events,
      { ...context.tenant, libraryId: link.libraryId },
      { added: [retyped], removed: [link] },
    );
    return retyped;
  }

  @Handles(RemoveLink)
  async remove({ id }: RemoveLink, context: CommandContext): Promise<Link> {
    const link = await lockManualLink(id, context);
    await changeLinks(
      context.events,
      { ...context.tenant, libraryId: link.libraryId },
      { added: [], removed: [link] },
    );
    return link;
  }

  @Handles(FindLinks)
  find(query: FindLinks, context: QueryContext): Promise<Page<Link>> {
    return findLinks(context, query);
  }
}
