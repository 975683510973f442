import { command, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { id, list, object, text } from '../shapes/types';
import { LibraryRecord } from './fields';

export class ChatMessage {
  @Field(text({ min: 1, max: 40 })) role!: string;
  @Field(text({ max: 100_000 })) content!: string;
}

const topic = text({ max: 1000 });
const messages = list(object(ChatMessage));

export class ChatThreadSummary extends LibraryRecord {
  @Field(id) userId!: string;
  @Field(topic) topic!: string;
}

export class ChatThread extends ChatThreadSummary {
  @Field(messages) messages!: ChatMessage[];
}

const ownThread = { on: 'libraries', answer: object(ChatThread) } as const;

export class CreateChatThread extends command('content.chat.create', {
  summary: 'Stores a chat thread that only the caller can see.',
  permission: 'org:chat:create',
  on: 'library',
  answer: object(ChatThread),
}) {
  @Field(topic) topic!: string;
  @Optional(messages) messages?: ChatMessage[];
}

export class UpdateChatThread extends command('content.chat.update', {
  summary: 'Replaces the topic or the messages of one of the caller’s threads.',
  permission: 'org:chat:update',
  ...ownThread,
}) {
  @Field(id) id!: string;
  @Optional(topic) topic?: string;
  @Optional(messages) messages?: ChatMessage[];
}

export class DeleteChatThread extends command('content.chat.delete', {
  summary: 'Erases one of the caller’s threads.',
  permission: 'org:chat:delete',
  on: 'libraries',
  answer: object(ChatThreadSummary),
}) {
  @Field(id) id!: string;
}

export class GetChatThread extends query('content.chat.get', {
  summary: 'Reads one of the caller’s threads.',
  permission: 'org:chat:read',
  ...ownThread,
}) {
  @Field(id) id!: string;
}

export class ListChatThreads extends paged(
  query('content.chat.list', {
    summary: 'Lists the caller’s threads, newest first.',
    permission: 'org:chat:read',
    on: 'libraries',
    answer: page(ChatThreadSummary, 'chatHistory'),
  }),
) {}
