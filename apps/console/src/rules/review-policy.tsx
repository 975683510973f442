import type { ReactNode } from 'react';
import { graphql, type GraphqlInput } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import { Form } from '../ui/form';
import { flagsOf, Switches, type Wording } from './switches';

const POLICY = graphql(`
  {
    reviewPolicy {
      get {
        allowSelfApproval
        editorsAreAuthors
        requireItems
        requireTemplate
        requireDecisionMarks
        requireMatureParts
        protectReleased
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation ($input: UpdateReviewPolicyInput) {
    reviewPolicy {
      update(input: $input) {
        requireItems
      }
    }
  }
`);

const WORDING: Wording<keyof GraphqlInput<'UpdateReviewPolicyInput'>> = {
  allowSelfApproval: ['Allow self-approval', 'An author may approve their own change order.'],
  editorsAreAuthors: ['Editors are authors', 'Whoever edited what is under review counts as an author.'],
  requireItems: ['Require components', 'A change order without one cannot be submitted.'],
  requireTemplate: ['Require a template', 'Every change order follows a template.'],
  requireDecisionMarks: [
    'Require marks',
    'Each decision that governs a change order is marked before submission.',
  ],
  requireMatureParts: [
    'Require mature parts',
    'An assembly is not released ahead of its parts, or with obsolete ones.',
  ],
  protectReleased: ['Protect released parts', 'A released part can be made obsolete, but not deleted.'],
};

export function ReviewPolicyForm(): ReactNode {
  const [api, policy] = [useApi(), useGraphql(POLICY)];
  return (
    <Form
      submitLabel="Save the policy"
      done="The policy is saved."
      submit={(values) => api.graphql(UPDATE, { input: flagsOf(WORDING, values) })}
    >
      <Switches wording={WORDING} values={policy} />
    </Form>
  );
}
