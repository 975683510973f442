import type { Permission } from '@countersign/access';
import type { ScopeType } from '@countersign/contracts';

export const TARGET_READERS: Record<ScopeType, Permission> = {
  component: 'components.read',
  category: 'components.read',
  label: 'labels.read',
};
