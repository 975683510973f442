import {
  CreateChatThread,
  CreateMemory,
  CreateTask,
  DeleteChatThread,
  DeleteMemory,
  DeleteTask,
  FindMemories,
  FindTasks,
  GetChatThread,
  GetMemory,
  GetTask,
  ListChatThreads,
  ListMemoryRevisions,
  ReviseMemory,
  UpdateChatThread,
  UpdateTask,
} from '@countersign/contracts';
import { type Route, route } from '../../rest/route';

/** What surrounds decisions. Hopsule's client fixes these, down to the 200 of a creation. */
export const contextRoutes: Route[] = [
  route('POST /memories', CreateMemory, { wrapIn: 'memory' }),
  route('GET /memories', FindMemories),
  route('GET /memories/:id', GetMemory),
  route('PATCH /memories/:id', ReviseMemory),
  route('DELETE /memories/:id', DeleteMemory),
  route('GET /memories/:id/revisions', ListMemoryRevisions),

  route('POST /tasks', CreateTask),
  route('GET /tasks', FindTasks),
  route('GET /tasks/:id', GetTask),
  route('PUT /tasks/:id', UpdateTask),
  route('DELETE /tasks/:id', DeleteTask),

  route('POST /chat-history', CreateChatThread),
  route('GET /chat-history', ListChatThreads),
  route('GET /chat-history/:id', GetChatThread),
  route('PUT /chat-history/:id', UpdateChatThread),
  route('DELETE /chat-history/:id', DeleteChatThread),
];
