import type { ReactNode } from 'react';
import { ApiError } from '../api/client';
import { Comments } from '../comments/comments';
import { Rationale } from '../governance/component-rationale';
import { OrderLink } from '../records/order-link';
import { ReleasedViewNotice } from '../records/released-view-notice';
import { useCan, useSeesOnlyReleases } from '../session/permissions';
import { useParameter } from '../ui/filters';
import { Notice } from '../ui/notice';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Pill, Status, toneOf } from '../ui/status';
import { Bom } from './bom';
import { type Release, type ShownComponent, useAsReleased, useComponent, useReleases } from './component';
import { ComponentActions } from './component-actions';
import { ComponentDetails } from './component-details';
import { ComponentHistory } from './component-history';
import { Files } from './files';
import { ReleaseBar } from './release-bar';
import { ReleaseComparison } from './release-comparison';
import { UnreleasedChanges } from './unreleased-changes';
import { WhereUsed } from './where-used';

interface Props {
  /** The component as it is now. */
  current: ShownComponent;
  releases: Release[];
}

/** Shows the working copy, or else the release that it is given. */
function Layout({
  current,
  releases,
  shown,
  release,
}: Props & { shown: ShownComponent; release?: Release }): ReactNode {
  const [can, { id, isDeleted, openChangeOrder }] = [useCan(), current];
  const isWorkingCopy = !release && !isDeleted;
  const lastRelease = releases.at(-1);
  return (
    <Page
      back="Components"
      title={shown.name}
      about={shown.description}
      badges={
        <>
          <Pill tone={toneOf(shown.phase)}>{shown.status}</Pill>
          {isWorkingCopy && <Status of={shown.state} />}
          {release && <Pill>Release {release.revision}</Pill>}
          {isDeleted && <Pill tone="bad">Deleted</Pill>}
        </>
      }
      actions={isWorkingCopy && <ComponentActions component={current} />}
    >
      <ReleasedViewNotice />
      <ReleaseBar current={current} releases={releases} release={release} />
      {openChangeOrder && (
        <Notice tone="active">
          A change is under way: <OrderLink order={openChangeOrder} />
        </Notice>
      )}
      <Columns
        aside={
          <>
            <ComponentDetails component={shown} />
            <Files component={shown} isEditable={isWorkingCopy && can('components.update')} />
            {can('assemblies.read') && !isDeleted && (
              <Panel flush title="Where it is used">
                <WhereUsed id={id} />
              </Panel>
            )}
          </>
        }
      >
        {isWorkingCopy && current.state === 'modified' && lastRelease && (
          <UnreleasedChanges component={current} since={lastRelease} />
        )}
        {can('assemblies.read') && (isWorkingCopy || (release && shown.isAssembly)) && (
          <Bom component={shown} release={release} />
        )}
        {release && releases.length > 1 && <ReleaseComparison release={release} releases={releases} />}
        {(can('change_orders.read') || can('org:decisions:read')) && (
          <Panel flush title="Why it is like this">
            <Rationale id={id} />
          </Panel>
        )}
        <Panel flush title="History">
          <ComponentHistory id={id} />
        </Panel>
        {!isDeleted && <Comments subjectId={id} />}
      </Columns>
    </Page>
  );
}

function ReleasePage(props: Props & { release: Release }): ReactNode {
  return <Layout {...props} shown={useAsReleased(props.release)} />;
}

export function ComponentPage(): ReactNode {
  const [id, [chosen], seesOnlyReleases] = [useRecordId(), useParameter('release'), useSeesOnlyReleases()];
  const [current, releases] = [useComponent(id), useReleases(id)];
  const named = releases.find(({ version }) => String(version) === chosen);
  if (chosen && !named) throw new ApiError(`${current.cpn} has no such release.`, 404, 'RELEASE_NOT_FOUND');
  const release = named ?? (seesOnlyReleases ? releases.at(-1) : undefined);
  return release ? (
    <ReleasePage current={current} releases={releases} release={release} />
  ) : (
    <Layout current={current} releases={releases} shown={current} />
  );
}
