import { graphql } from '../api/graphql';

export const CREATE_WEBHOOK = graphql(`
  mutation ($input: CreateWebhookInput!) {
    webhooks {
      create(input: $input) {
        signingSecret
      }
    }
  }
`);

export const CREATE_COMPONENT = graphql(`
  mutation ($name: String!) {
    components {
      create(input: { name: $name }) {
        id
      }
    }
  }
`);

export const SET_LINES = graphql(`
  mutation ($id: ID!, $input: SetBomLinesInput!) {
    assemblies {
      setLines(id: $id, input: $input) {
        id
      }
    }
  }
`);

export const REQUIRE_MARKS = graphql(`
  mutation {
    reviewPolicy {
      update(input: { requireDecisionMarks: true }) {
        requireDecisionMarks
      }
    }
  }
`);

export const CREATE_ORDER = graphql(`
  mutation ($input: CreateChangeOrderInput!) {
    changeOrders {
      create(input: $input) {
        id
      }
    }
  }
`);

export const GOVERNANCE = graphql(`
  query ($id: ID!) {
    changeOrders {
      governance(id: $id) {
        decisions {
          reasons {
            explanation
          }
        }
      }
    }
  }
`);

export const PROBLEMS = graphql(`
  query ($id: ID!) {
    changeOrders {
      validate(id: $id) {
        code
        message
      }
    }
  }
`);

export const MARK = graphql(`
  mutation ($id: ID!, $decisionId: ID!, $verdict: MarkVerdict!, $because: String) {
    changeOrders {
      markDecision(id: $id, decisionId: $decisionId, verdict: $verdict, because: $because) {
        unmarkedCount
      }
    }
  }
`);

export const SUBMIT = graphql(`
  mutation ($id: ID!) {
    changeOrders {
      submitForReview(id: $id) {
        id
      }
    }
  }
`);

export const APPROVE = graphql(`
  mutation ($id: ID!, $fingerprint: String) {
    changeOrders {
      approve(id: $id, expectedFingerprint: $fingerprint) {
        id
      }
    }
  }
`);

export const RELEASE = graphql(`
  mutation ($id: ID!) {
    changeOrders {
      release(id: $id) {
        id
      }
    }
  }
`);

export const WHY = graphql(`
  query ($id: ID!) {
    components {
      why(id: $id) {
        component {
          cpn
          revision
          status
        }
        changes {
          changeOrder {
            con
            name
          }
          approvers {
            name
          }
          decisions {
            decision {
              statement
            }
            mark {
              verdict
              because
            }
          }
        }
      }
    }
  }
`);
