import { domain, sensitive, type Traits } from './entry';

const RUNGS = ['read', 'create', 'update', 'delete'] as const;

/** delete → update → create → read */
const ladder = (resource: string, rung: (typeof RUNGS)[number]): Traits => ({
  implies: RUNGS.slice(0, RUNGS.indexOf(rung)).map((lower) => `${resource}.${lower}`),
  sensitive: rung === 'delete',
});

const workflow: Traits = { implies: ['change_orders.read'] };

export const HARDWARE = {
  ...domain('Components', 'library', {
    'components.read': ['Read components', 'See components and their history.'],
    'components.create': ['Create components', 'Add a component.', ladder('components', 'create')],
    'components.update': ['Edit components', 'Change a component’s fields.', ladder('components', 'update')],
    'components.delete': ['Delete components', 'Take a component away.', ladder('components', 'delete')],
    'components.revision.create': [
      'Revise components',
      'Start a component’s next revision.',
      { requires: ['components.read'] },
    ],
  }),
  ...domain('Assemblies', 'library', {
    'assemblies.read': ['Read assemblies', 'See bills of materials.'],
    'assemblies.create': [
      'Create assemblies',
      'Give a component its first children.',
      ladder('assemblies', 'create'),
    ],
    'assemblies.update': ['Edit assemblies', 'Change a bill of materials.', ladder('assemblies', 'update')],
    'assemblies.delete': [
      'Delete assemblies',
      'Take a bill of materials away.',
      ladder('assemblies', 'delete'),
    ],
  }),
  ...domain('Pins', 'library', {
    'library_pins.read': ['Read pins', 'See which components a library has pinned.'],
    'library_pins.create': [
      'Pin',
      'Pin a component for everyone in the library.',
      { requires: ['library_pins.read'] },
    ],
    'library_pins.delete': ['Unpin', 'Take a pin away.', { requires: ['library_pins.read'] }],
  }),
  ...domain('Labels', 'library', {
    'labels.read': ['Read labels', 'See labels and what carries them.'],
    'labels.create': ['Create labels', 'Add a label.', ladder('labels', 'create')],
    'labels.update': ['Edit labels', 'Rename, recolour or describe a label.', ladder('labels', 'update')],
    'labels.delete': [
      'Delete labels',
      'Take a label off everything that carries it.',
      ladder('labels', 'delete'),
    ],
  }),
  ...domain('Change orders', 'library', {
    'change_orders.read': ['Read change orders', 'See change orders and their reviews.'],
    'change_orders.create': [
      'Draft change orders',
      'Start a change order.',
      ladder('change_orders', 'create'),
    ],
    'change_orders.update': [
      'Edit change orders',
      'Change an order’s fields and items.',
      ladder('change_orders', 'update'),
    ],
    'change_orders.delete': [
      'Archive change orders',
      'Put a change order away.',
      ladder('change_orders', 'delete'),
    ],
    'change_orders.submit': ['Submit change orders', 'Open a draft for review.', workflow],
    'change_orders.approve': ['Approve change orders', 'Vote for an order.', workflow],
    'change_orders.reject': ['Reject change orders', 'Vote against an order.', workflow],
    'change_orders.release': ['Release change orders', 'Put an approved order into effect.', workflow],
    'change_orders.withdraw': ['Withdraw change orders', 'End a review without a verdict.', workflow],
    'change_orders.reset': [
      'Reset change orders',
      'Turn an order back into a draft.',
      { ...workflow, sensitive },
    ],
    'change_orders.templates.manage': [
      'Manage templates',
      'Define the stages that new orders start from.',
      workflow,
    ],
  }),
  ...domain('Comments', 'library', {
    'comments.read': ['Read comments', 'See discussions.'],
    'comments.create': ['Comment', 'Add to a discussion.'],
    'comments.update': ['Edit own comments', 'Reword what you wrote.'],
    'comments.delete': ['Delete own comments', 'Take back what you wrote.'],
    'comments.moderate': [
      'Moderate comments',
      'Delete what anyone wrote.',
      { sensitive, implies: RUNGS.map((verb) => `comments.${verb}`) },
    ],
  }),
};
