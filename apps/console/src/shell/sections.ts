import {
  Archive,
  Boxes,
  FileUp,
  GitPullRequestArrow,
  Inbox,
  Lightbulb,
  ListChecks,
  type LucideIcon,
  Scale,
  ScrollText,
  Settings,
  ShieldCheck,
  SlidersHorizontal,
  Split,
  Users,
  Waypoints,
  Webhook,
} from 'lucide-react';
import type { Permission } from '../api/types.generated';

export interface Destination {
  page: string;
  title: string;
  icon: LucideIcon;
  /** It is offered to those who hold any of these, and to everyone if there are none. */
  needs?: Permission[];
}

export const WORK: Destination[] = [
  { page: '', title: 'My reviews', icon: Inbox },
  { page: 'components', title: 'Components', icon: Boxes, needs: ['components.read'] },
  { page: 'change-orders', title: 'Change orders', icon: GitPullRequestArrow, needs: ['change_orders.read'] },
  { page: 'imports', title: 'Imports', icon: FileUp, needs: ['org:imports:read'] },
  {
    page: 'rules',
    title: 'Rules',
    icon: SlidersHorizontal,
    needs: ['change_orders.templates.manage', 'library.features.manage'],
  },
];

export const KNOWLEDGE: Destination[] = [
  { page: 'decisions', title: 'Decisions', icon: Scale, needs: ['org:decisions:read'] },
  { page: 'memories', title: 'Memories', icon: Lightbulb, needs: ['org:memories:read'] },
  { page: 'conflicts', title: 'Conflicts', icon: Split, needs: ['org:conflicts:read'] },
  { page: 'capsules', title: 'Capsules', icon: Archive, needs: ['org:capsules:read'] },
  { page: 'tasks', title: 'Tasks', icon: ListChecks, needs: ['org:tasks:read'] },
  { page: 'graph', title: 'Graph', icon: Waypoints, needs: ['org:graph:read'] },
];

export const ORGANIZATION: Destination[] = [
  {
    page: 'team',
    title: 'Team',
    icon: Users,
    needs: ['organization.users.read', 'organization.users.invite', 'organization.api_keys.manage'],
  },
  { page: 'roles', title: 'Roles', icon: ShieldCheck },
  { page: 'webhooks', title: 'Webhooks', icon: Webhook, needs: ['webhooks.read'] },
  { page: 'audit', title: 'Audit trail', icon: ScrollText, needs: ['org:settings:read'] },
  {
    page: 'settings',
    title: 'Settings',
    icon: Settings,
    needs: ['organization.settings.update', 'organization.libraries.create', 'organization.saml.configure'],
  },
];
