import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { Comments } from '../comments/comments';
import { Rationale } from '../governance/component-rationale';
import { OrderLink } from '../records/order-link';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { Notice } from '../ui/notice';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Pill, Tags, toneOf } from '../ui/status';
import { Facts, Mono } from '../ui/text';
import { When } from '../ui/when';
import { Bom } from './bom';
import { type ShownComponent, useComponent } from './component';
import { ComponentDialog } from './component-dialog';
import { ComponentHistory } from './component-history';
import { WhereUsed } from './where-used';

const DELETE = graphql(`
  mutation ($id: ID!) {
    components {
      delete(id: $id) {
        id
      }
    }
  }
`);
const REVISE = graphql(`
  mutation ($id: ID!) {
    components {
      revise(id: $id) {
        id
      }
    }
  }
`);

function Actions({ component }: { component: ShownComponent }): ReactNode {
  const [api, can, { id, cpn }] = [useApi(), useCan(), component];

  return (
    <>
      {can('components.delete') && (
        <FormDialog danger label="Delete" title={`Delete ${cpn}`} submit={() => api.graphql(DELETE, { id })}>
          <Text>It leaves the lists for good. Its history stays.</Text>
        </FormDialog>
      )}
      {can('components.revision.create') && component.phase === 'Design' && (
        <FormDialog label="Revise" title={`Revise ${cpn}`} submit={() => api.graphql(REVISE, { id })}>
          <Text>It moves from {component.revision} to its next revision.</Text>
        </FormDialog>
      )}
      {can('components.update') && <ComponentDialog component={component} />}
    </>
  );
}

function Details({ component }: { component: ShownComponent }): ReactNode {
  const { specs, sources, labels } = component;
  return (
    <>
      <Panel title="Details">
        <Facts
          of={{
            'Part number': <Mono>{component.cpn}</Mono>,
            Category: component.category.name,
            Revision: component.revision,
            Version: component.version,
            Released: component.releasedVersion === null ? 'Never' : `Version ${component.releasedVersion}`,
            Labels: labels.length > 0 && <Tags names={labels.map(({ name }) => name)} />,
            'Added by': component.createdBy?.name,
            Updated: <When at={component.updatedAt} />,
          }}
        />
      </Panel>
      {specs.length > 0 && (
        <Panel title="Specs">
          <Facts
            of={Object.fromEntries(specs.map(({ name, value, unit }) => [name, `${value} ${unit ?? ''}`]))}
          />
        </Panel>
      )}
      {sources.length > 0 && (
        <Panel title="Sources">
          {sources.map(({ manufacturer, mpn, distributor, sku }, index) => (
            <Text key={index}>
              {manufacturer} <Mono>{mpn}</Mono> {distributor && `from ${distributor}`} <Mono>{sku}</Mono>
            </Text>
          ))}
        </Panel>
      )}
    </>
  );
}

export function ComponentPage(): ReactNode {
  const [component, can] = [useComponent(useRecordId()), useCan()];
  const { id, isDeleted, openChangeOrder } = component;
  const showsBom = can('assemblies.read') && !isDeleted;
  return (
    <Page
      back="Components"
      title={component.name}
      about={component.description}
      badges={
        <Pill tone={isDeleted ? 'bad' : toneOf(component.phase)}>
          {isDeleted ? 'Deleted' : component.status}
        </Pill>
      }
      actions={!isDeleted && <Actions component={component} />}
    >
      {openChangeOrder && (
        <Notice tone="active">
          A change is under way: <OrderLink order={openChangeOrder} />
        </Notice>
      )}
      <Columns
        aside={
          <>
            <Details component={component} />
            {showsBom && (
              <Panel flush title="Where it is used">
                <WhereUsed id={id} />
              </Panel>
            )}
          </>
        }
      >
        {showsBom && <Bom component={component} />}
        <Panel flush title="Why it is like this">
          <Rationale id={id} />
        </Panel>
        <Panel flush title="History">
          <ComponentHistory id={id} />
        </Panel>
        {!isDeleted && <Comments subjectId={id} />}
      </Columns>
    </Page>
  );
}
