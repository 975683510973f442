import type { Permission } from '@countersign/access';

export interface EventType {
  /** Its name in GraphQL. */
  enumName: string;
  description: string;
  /** What a person needs in order to read the event's subject. */
  permission: Permission;
  /** The vaguer types that this one makes redundant, within one change and one subject. */
  supersedes?: readonly string[];
}
