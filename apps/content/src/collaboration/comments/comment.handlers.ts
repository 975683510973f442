import {
  AddComment,
  type Comment,
  DeleteComment,
  type Discussion,
  EditComment,
  FindComments,
  GetComment,
  LookUpDiscussions,
  type Page,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { People } from '../references/people';
import { readableKindOf } from '../references/readable-subjects';
import { type CommentEvent, type CommentRecord, type CommentState, edit, remove } from './comment';
import { findComments, latestComments, readComment } from './comment.store';
import { comments } from './comment.view';

const NAMES = { authorName: 'authorId', removedByName: 'removedById' } as const;

@Injectable()
export class CommentHandlers {
  constructor(private readonly people: People) {}

  @Handles(AddComment)
  async add({ subjectId, body }: AddComment, context: CommandContext): Promise<Comment> {
    const subjectKind = await readableKindOf(subjectId, context);
    const added = { type: 'CommentAdded', subjectId, subjectKind, body } as const;
    return this.people.nameIn(context, await context.events.start(comments, context.tenant, [added]), NAMES);
  }

  @Handles(EditComment)
  edit({ id, body }: EditComment, context: CommandContext): Promise<Comment> {
    return this.change(id, context, (comment) => edit(comment, context.caller.userId, body));
  }

  @Handles(DeleteComment)
  delete({ id, reason }: DeleteComment, context: CommandContext): Promise<Comment> {
    const by = { userId: context.caller.userId, isModerator: context.can('comments.moderate') };
    return this.change(id, context, (comment) => remove(comment, by, reason));
  }

  @Handles(GetComment)
  async get({ id }: GetComment, context: QueryContext): Promise<Comment> {
    return this.people.nameIn(context, await readable(id, context), NAMES);
  }

  @Handles(FindComments)
  async find(query: FindComments, context: QueryContext): Promise<Page<Comment>> {
    await readableKindOf(query.subjectId, context);
    return this.people.nameInPage(context, await findComments(context.db, query), NAMES);
  }

  @Handles(LookUpDiscussions)
  async lookUp({ subjectIds }: LookUpDiscussions, context: QueryContext): Promise<Discussion[]> {
    const rows = await latestComments(context, subjectIds);
    const bySubject = Map.groupBy(await this.people.nameInAll(context, rows, NAMES), (row) => row.subjectId);
    return subjectIds.map((subjectId) => {
      const latest = bySubject.get(subjectId) ?? [];
      return { subjectId, latest, total: latest[0]?.total ?? 0 };
    });
  }

  private async change(
    id: string,
    context: CommandContext,
    decide: (comment: CommentState) => CommentEvent[],
  ): Promise<Comment> {
    await readable(id, context);
    return this.people.nameIn(context, await context.events.change(comments, id, decide), NAMES);
  }
}

async function readable(id: string, context: QueryContext): Promise<CommentRecord> {
  const comment = await readComment(context.db, id);
  await readableKindOf(comment.subjectId, context);
  return comment;
}
