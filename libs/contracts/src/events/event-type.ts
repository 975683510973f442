import type { Permission } from '@countersign/access';

export interface EventType {
  /** Its name in GraphQL. */
  enumName: string;
  description: string;
  /** What a person needs in order to read the event's subject. */
  permission: Permission;
  /** The vaguer types that this one makes redundant, within one change and one subject. */
  supersedes?: readonly string[];
  /**
   * For a type that was added after a release, the vaguer one that it replaces within one change and one subject.
   * It does so only for the webhooks that ask for it, so that the others hear what they always did.
   */
  refines?: string;
}
