import {
  AddLink,
  FindLinks,
  FindNodes,
  GetGraphStats,
  GetNeighborhood,
  RemoveLink,
  RetypeLink,
  Search,
} from '@countersign/contracts';
import { type Route, route } from '../../rest/route';

export const graphRoutes: Route[] = [
  route('GET /graph/stats', GetGraphStats),
  route('GET /graph/nodes', FindNodes),
  route('GET /graph/nodes/:id/neighborhood', GetNeighborhood),
  route('GET /graph/links', FindLinks),
  route('POST /graph/links', AddLink, { status: 201 }),
  route('PATCH /graph/links/:id', RetypeLink),
  route('DELETE /graph/links/:id', RemoveLink, { status: 204 }),

  // With these, Hopsule's client tunes a semantic search.
  route('POST /search', Search, { ignore: ['mode', 'min_similarity', 'include_content', 'use_reranking'] }),
];
