import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client';
import { useLibrary } from '../session/library';
import { useCan } from '../session/permissions';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { FeaturesForm } from './features';
import { ReviewPolicyForm } from './review-policy';

export function RulesPage(): ReactNode {
  const [can, library] = [useCan(), useLibrary()];
  const [setsPolicy, setsFeatures] = [can('change_orders.templates.manage'), can('library.features.manage')];
  if (!setsPolicy && !setsFeatures)
    throw new ApiError(
      'This needs change_orders.templates.manage or library.features.manage.',
      403,
      'FORBIDDEN',
    );
  return (
    <Page title="Rules" about={`How components are numbered, reviewed and released in ${library.name}.`}>
      <SimpleGrid cols={{ base: 1, lg: 2 }} style={{ alignItems: 'start' }}>
        {setsPolicy && (
          <Panel title="Review policy">
            <ReviewPolicyForm />
          </Panel>
        )}
        {setsFeatures && (
          <Panel title="Features">
            <FeaturesForm />
          </Panel>
        )}
      </SimpleGrid>
    </Page>
  );
}
