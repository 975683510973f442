import {
  ChangeOrder,
  ExplainComponent,
  FindGovernedChangeOrders,
  GetDecisionScope,
  GetGovernance,
  Governance,
  LookUpGovernance,
  MarkDecision,
  nullable,
  object,
  SetDecisionScope,
} from '@countersign/contracts';
import type { BatchLoad } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { type Route, route } from '../../rest/route';

const governanceByOrder: BatchLoad<string, Governance | null> = (ids, request) =>
  request.ask(LookUpGovernance, { ids });

export const routes: Route[] = [
  route('GET /decisions/:id/scope', GetDecisionScope),
  route('PATCH /decisions/:id/scope', SetDecisionScope),
  route('GET /components/:id/why', ExplainComponent),
];

export const graphql: GraphqlPart[] = [
  {
    queries: {
      components: { why: operation(ExplainComponent) },
      changeOrders: { governance: operation(GetGovernance) },
      decisions: { scope: operation(GetDecisionScope), changeOrders: operation(FindGovernedChangeOrders) },
    },
    mutations: {
      changeOrders: { markDecision: operation(MarkDecision) },
      decisions: { setScope: operation(SetDecisionScope, { args: ['id'], input: 'SetDecisionScopeInput' }) },
    },
    extensions: [
      extend(ChangeOrder, {
        governance: derived(nullable(object(Governance)), ({ id }, request) =>
          request.load(governanceByOrder, id),
        ),
      }),
    ],
  },
];
