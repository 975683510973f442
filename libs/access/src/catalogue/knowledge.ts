import { domain, sensitive, type Traits } from './entry';

/** A verb that passes judgement on a thing, or hands it on, is of no use without sight of it. */
const seeing = (subject: string): Traits => ({ requires: [`org:${subject}:read`] });

export const KNOWLEDGE = {
  ...domain('Decisions', 'library', {
    'org:decisions:read': ['Read decisions', 'See decisions and their history.'],
    'org:decisions:create': ['Draft decisions', 'Propose a decision.'],
    'org:decisions:update': ['Edit decisions', 'Change a proposal.'],
    'org:decisions:delete': ['Delete decisions', 'Take a decision away.', { sensitive }],
    'org:decisions:accept': ['Accept decisions', 'Make a proposal binding.', seeing('decisions')],
    'org:decisions:reject': ['Reject decisions', 'Turn a proposal down.', seeing('decisions')],
    'org:decisions:deprecate': ['Deprecate decisions', 'End a decision’s force.', seeing('decisions')],
  }),
  ...domain('Memories', 'library', {
    'org:memories:read': ['Read memories', 'See memories and their revisions.'],
    'org:memories:create': ['Create memories', 'Record a memory.'],
    'org:memories:update': ['Edit memories', 'Append a revision.'],
    'org:memories:delete': ['Delete memories', 'Leave a tombstone in a memory’s place.', { sensitive }],
  }),
  ...domain('Capsules', 'library', {
    'org:capsules:read': ['Read capsules', 'See capsules and what they hold.'],
    'org:capsules:create': ['Create capsules', 'Gather decisions and memories into a draft.'],
    'org:capsules:freeze': ['Freeze capsules', 'Fix a capsule’s contents for good.', seeing('capsules')],
    'org:capsules:supersede': ['Supersede capsules', 'Replace a frozen capsule.', seeing('capsules')],
  }),
  ...domain('Tasks', 'library', {
    'org:tasks:read': ['Read tasks', 'See tasks.'],
    'org:tasks:create': ['Create tasks', 'Add a task.'],
    'org:tasks:update': ['Edit tasks', 'Change a task or its status.'],
    'org:tasks:delete': ['Delete tasks', 'Take a task away.', { sensitive }],
  }),
  ...domain('Comments', 'library', {
    'org:comments:read': ['Read comments', 'See discussions.', { equivalent: 'comments.read' }],
    'org:comments:create': ['Comment', 'Add to a discussion.', { equivalent: 'comments.create' }],
  }),
  ...domain('Sharing', 'library', {
    'org:sharing:read': ['Read share links', 'See which links exist.'],
    'org:sharing:create': ['Share', 'Make a link that works without an account.', { sensitive }],
    'org:sharing:revoke': ['Revoke share links', 'Stop a link from working.', seeing('sharing')],
  }),
  ...domain('Labels', 'library', {
    'org:tags:read': ['Read tags', 'See tags and what carries them.', { equivalent: 'labels.read' }],
    'org:tags:create': ['Create tags', 'Add a tag.', { equivalent: 'labels.create' }],
    'org:tags:delete': [
      'Delete tags',
      'Take a tag off everything that carries it.',
      { sensitive, equivalent: 'labels.delete' },
    ],
    'org:tags:attach': ['Attach tags', 'Put a tag on something, or take it off.', seeing('tags')],
  }),
  ...domain('Chat', 'library', {
    'org:chat:read': ['Read chat history', 'See your own threads.'],
    'org:chat:create': ['Save chats', 'Store a thread.'],
    'org:chat:update': ['Edit chats', 'Change one of your threads.'],
    'org:chat:delete': ['Delete chats', 'Take one of your threads away.', { sensitive }],
  }),
  ...domain('Conflicts', 'library', {
    'org:conflicts:read': ['Read conflicts', 'See which decisions clash.'],
    'org:conflicts:resolve': ['Resolve conflicts', 'Settle or dismiss a clash.', seeing('conflicts')],
  }),
  ...domain('Imports', 'library', {
    'org:imports:read': ['Read imports', 'Follow an import’s progress.'],
    'org:imports:start': ['Start imports', 'Upload files to import.'],
    'org:imports:cancel': ['Cancel imports', 'Stop an import that has not finished.', seeing('imports')],
  }),
  ...domain('Graph', 'library', {
    'org:graph:read': ['Read the graph', 'See how records are linked.'],
    'org:graph:manage': ['Manage the graph', 'Add and remove links.', seeing('graph')],
  }),
  ...domain('Notifications', 'library', {
    'org:notifications:read': ['Read notifications', 'See your own notifications.'],
    'org:notifications:manage': ['Manage notifications', 'Choose what is notified.', seeing('notifications')],
  }),
};
