import { Group, Select, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { downloadUrl } from '../api/client';
import { NewOrder } from '../change-orders/order-dialogs';
import { OrderLink } from '../records/order-link';
import { useCan, useSeesOnlyReleases } from '../session/permissions';
import { DownloadButton } from '../ui/buttons';
import { Notice } from '../ui/notice';
import { When } from '../ui/when';
import type { Choice } from '../ui/wording';
import type { Release, ShownComponent } from './component';

/** Newest first. A revision that was released more than once is told apart by its versions. */
export function choicesOfReleases(releases: Release[]): Choice[] {
  const byRevision = Map.groupBy(releases, ({ revision }) => revision);
  return releases.toReversed().map(({ revision, status, version }) => ({
    value: String(version),
    label: `${revision}, ${status}${byRevision.get(revision)?.length === 1 ? '' : `, version ${version}`}`,
  }));
}

function Origin({ release, last }: { release: Release; last?: Release }): ReactNode {
  const { releasedAt, releasedBy, changeOrder, changeOrderId } = release;
  return (
    <>
      Released <When at={releasedAt} />
      {releasedBy && ` by ${releasedBy.name}`}
      {changeOrder && (
        <>
          , through <OrderLink order={changeOrder} />
        </>
      )}
      {!changeOrderId && ', without a change order'}. {release !== last && 'There is a newer release.'}
    </>
  );
}

function stateOf({ state }: ShownComponent, last?: Release): string {
  if (!last) return 'It has never been released.';
  return `The working copy ${state === 'modified' ? 'differs from' : 'is the same as'} release ${last.revision}.`;
}

interface Props {
  current: ShownComponent;
  releases: Release[];
  /** The one that the page shows. */
  release?: Release;
}

/** Chooses what the page shows, and says what that is. */
export function ReleaseBar({ current, releases, release }: Props): ReactNode {
  const [can, navigate, seesOnlyReleases, last] = [
    useCan(),
    useNavigate(),
    useSeesOnlyReleases(),
    releases.at(-1),
  ];
  const workingCopy = seesOnlyReleases ? [] : [{ value: '', label: 'Working copy' }];
  const mayStartOrder = can('change_orders.create') && !current.openChangeOrder && !current.isDeleted;
  return (
    <>
      <Group className="panel" px="md" py="xs" mih={52} gap="8px 16px">
        {last && (
          <Select
            aria-label="Release"
            w={230}
            data={[...workingCopy, ...choicesOfReleases(releases)]}
            value={String(release?.version ?? '')}
            onChange={(version) => void navigate({ search: version ? `release=${version}` : '' })}
          />
        )}
        <Text c="dimmed" flex="1 1 260px">
          {release ? <Origin release={release} last={last} /> : stateOf(current, last)}
        </Text>
        {release && (
          <DownloadButton
            small
            label="Download the package"
            href={downloadUrl('/components/{id}/releases/{revision}/package.zip', {
              id: current.id,
              revision: release.revision,
              version: release.version,
            })}
          />
        )}
        {!release && mayStartOrder && current.state !== 'modified' && <NewOrder component={current} />}
      </Group>
      {release?.isReconstructed && (
        <Notice tone="waiting" title="Reconstructed">
          This release is older than baselines. Its content was worked out later, from the log.
        </Notice>
      )}
    </>
  );
}
