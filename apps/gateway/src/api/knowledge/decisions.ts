import {
  AcceptDecision,
  DeclareConflict,
  DeleteDecision,
  DeprecateDecision,
  DraftDecision,
  FindConflicts,
  FindDecisions,
  GetConflict,
  GetDecision,
  GetProjectStatus,
  ListDecisionVersions,
  RejectDecision,
  ResolveConflict,
  ReviseDecision,
  SubmitDecision,
  SupersedeDecision,
} from '@countersign/contracts';
import { type Route, route } from '../../rest/route';

/** Hopsule's client names who accepts; the caller is recorded instead. */
const step = { ignore: ['accepted_by'] };

export const decisionRoutes: Route[] = [
  route('POST /decisions/draft', DraftDecision, { status: 201 }),
  route('POST /decisions/supersede', SupersedeDecision, { status: 201 }),
  route('POST /decisions/submit', SubmitDecision, step),
  route('POST /decisions/accept', AcceptDecision, step),
  route('POST /decisions/reject', RejectDecision, step),
  route('POST /decisions/deprecate', DeprecateDecision, step),
  route('GET /decisions', FindDecisions),
  route('GET /decisions/accepted', FindDecisions, { fixed: { status: 'ACCEPTED' } }),
  route('GET /decisions/:id', GetDecision),
  route('PATCH /decisions/:id', ReviseDecision),
  route('DELETE /decisions/:id', DeleteDecision, { status: 204 }),
  route('GET /decisions/:id/versions', ListDecisionVersions),
  route('GET /api/v1/projects/:projectId/status', GetProjectStatus),

  route('GET /conflicts', FindConflicts),
  route('POST /conflicts', DeclareConflict, { status: 201 }),
  route('GET /conflicts/:id', GetConflict),
  route('POST /conflicts/:id/resolve', ResolveConflict),
];
