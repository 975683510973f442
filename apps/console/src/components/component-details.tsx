import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Panel } from '../ui/panel';
import { Tags } from '../ui/status';
import { Facts, Mono } from '../ui/text';
import { When } from '../ui/when';
import type { ShownComponent } from './component';

export function ComponentDetails({ component }: { component: ShownComponent }): ReactNode {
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
            Unit: component.unit ?? 'Pieces',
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
