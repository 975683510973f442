import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type GraphqlInput } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import { Form } from '../ui/form';
import { flagsOf, Switches, type Wording } from './switches';

const FEATURES = graphql(`
  {
    features {
      get {
        revisionScheme
        customPartNumbers
        directPromotion
        strictDesignators
        uniqueSources
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation ($input: UpdateFeaturesInput) {
    features {
      update(input: $input) {
        revisionScheme
      }
    }
  }
`);

const SCHEMES = [
  { value: '1.A', label: '1.A, 1.B, 2.A' },
  { value: 'A', label: 'A, B, C' },
  { value: '01', label: '01, 02, 03' },
  { value: 'A1', label: 'A1, A2, B1' },
];

const WORDING: Wording<Exclude<keyof GraphqlInput<'UpdateFeaturesInput'>, 'revisionScheme'>> = {
  customPartNumbers: ['Custom part numbers', 'A new component may bring its own part number.'],
  directPromotion: ['Direct promotion', 'A component may leave Design without a change order.'],
  strictDesignators: [
    'Strict designators',
    'A line has one designator for each piece, or none. None repeats.',
  ],
  uniqueSources: ['Unique sources', 'No two components have the same manufacturer’s part.'],
};

export function FeaturesForm(): ReactNode {
  const [api, features] = [useApi(), useGraphql(FEATURES)];
  return (
    <Form
      submitLabel="Save the features"
      done="The features are saved."
      submit={(values) =>
        api.graphql(UPDATE, {
          input: { ...flagsOf(WORDING, values), revisionScheme: values.text('revisionScheme') },
        })
      }
    >
      <Select
        key={features.revisionScheme}
        name="revisionScheme"
        label="Revision scheme"
        description="For new components. Existing ones go on in their own."
        maw={360}
        data={SCHEMES}
        defaultValue={features.revisionScheme}
      />
      <Switches wording={WORDING} values={features} />
    </Form>
  );
}
