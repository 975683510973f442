import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { PART_CHANGES } from '../redline/change';
import { ChangesByPart } from '../redline/changes';
import { Nothing } from '../ui/empty';
import { useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import type { Release } from './component';
import { choicesOfReleases } from './release-bar';

const DIFFERENCES = graphql(
  `
    query ($id: ID!, $from: Int!, $to: Int!) {
      components {
        releaseDifferences(id: $id, fromVersion: $from, toVersion: $to) {
          ...PartChanges
        }
      }
    }
  `,
  [PART_CHANGES],
);

function Between({ from, to }: { from: Release; to: Release }): ReactNode {
  const parts = useGraphql(DIFFERENCES, { id: to.componentId, from: from.version, to: to.version });
  return (
    <ChangesByPart of={parts} empty={<Nothing>The two have the same content at every level.</Nothing>} />
  );
}

/** Compares a release with another, which is the one before it unless the address names one. */
export function ReleaseComparison({
  release,
  releases,
}: {
  release: Release;
  releases: Release[];
}): ReactNode {
  const [chosen, choose] = useParameter('against');
  const others = releases.filter((each) => each !== release);
  const other =
    others.find(({ version }) => String(version) === chosen) ??
    others.findLast(({ version }) => version < release.version) ??
    others[0];
  if (!other) return null;
  const [from, to] = other.version < release.version ? [other, release] : [release, other];
  const picker = (
    <Select
      aria-label="Compare with"
      size="xs"
      w={200}
      data={choicesOfReleases(releases).filter(({ value }) => value !== String(release.version))}
      value={String(other.version)}
      onChange={choose}
    />
  );
  return (
    <Panel flush title={to === release ? 'Changes since' : 'Later changes, up to'} actions={picker}>
      <Between from={from} to={to} />
    </Panel>
  );
}
