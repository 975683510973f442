import type { ReactNode } from 'react';
import { useSeesOnlyReleases } from '../session/permissions';
import { Notice } from '../ui/notice';

export function ReleasedViewNotice(): ReactNode {
  return (
    useSeesOnlyReleases() && (
      <Notice tone="neutral">
        Your role shows each component as it was last released, without later edits. One that has never been
        released is shown as it is.
      </Notice>
    )
  );
}
