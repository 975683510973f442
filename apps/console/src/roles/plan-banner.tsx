import type { ReactNode } from 'react';
import { Notice } from '../ui/notice';
import { useRolesAreLocked } from './roles';

export function PlanBanner(): ReactNode {
  return (
    useRolesAreLocked() && (
      <Notice tone="waiting" title="Roles are read-only on this plan">
        Creating, editing and deleting roles needs the Enterprise plan. People keep the roles that they have,
        and every role here can still be assigned.
      </Notice>
    )
  );
}
