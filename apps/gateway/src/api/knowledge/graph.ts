import {
  AddLink,
  AskQuestion,
  FindLinks,
  FindNodes,
  GetGraphStats,
  GetNeighborhood,
  RemoveLink,
  RetypeLink,
  Search,
  type SearchResults,
} from '@countersign/contracts';
import { type Route, route } from '../../rest/route';

/** Hopsule's client shows what stands between the two markers. */
function asChatReply({ results }: SearchResults): string {
  const lines = results.map(
    ({ entityType, status, title }) =>
      `- ${title.replace(/\s+/g, ' ')} (${[entityType, status?.toLowerCase()].filter(Boolean).join(', ')})`,
  );
  const found =
    lines.length > 0
      ? `These records match your question:\n\n${lines.join('\n')}`
      : 'No record matches your question.';
  return `__CONTENT_START__Countersign has no assistant, so it searched instead. ${found}\n__USAGE__`;
}

export const graphRoutes: Route[] = [
  route('GET /graph/stats', GetGraphStats),
  route('GET /graph/nodes', FindNodes),
  route('GET /graph/nodes/:id/neighborhood', GetNeighborhood),
  route('GET /graph/links', FindLinks),
  route('POST /graph/links', AddLink, { status: 201 }),
  route('PATCH /graph/links/:id', RetypeLink),
  route('DELETE /graph/links/:id', RemoveLink, { status: 204 }),

  // With these, Hopsule's client tunes a semantic search.
  route('POST /search', Search, { ignore: ['min_similarity', 'include_content', 'use_reranking'] }),
  route('POST /ai/hopper/chat', AskQuestion, {
    ignore: ['conversationHistory', 'taggedItems', 'stream', 'sessionId', 'projectName'],
    gives: ['text/plain'],
    write: (found, reply) => reply.type('text/plain; charset=utf-8').send(asChatReply(found)),
  }),
];
