import { isReadOnly, type Permission, PERMISSIONS } from './permissions';

export const TEMPLATE_KEYS = ['auditor', 'reviewer', 'external_integrator', 'reader_with_tags'] as const;
export type TemplateKey = (typeof TEMPLATE_KEYS)[number];

export interface Template {
  name: string;
  description: string;
  permissions: Permission[];
}

const EVERY_READ = PERMISSIONS.filter((key) => key.startsWith('org:') && isReadOnly(key));
const CORE_READS: Permission[] = [
  'org:decisions:read',
  'org:memories:read',
  'org:capsules:read',
  'org:tasks:read',
];

/** Starting points for custom roles. A role made from one keeps no tie to it. */
export const ROLE_TEMPLATES: Record<TemplateKey, Template> = {
  auditor: {
    name: 'Auditor',
    description: 'Reads the records and the audit trail, and shares capsules.',
    permissions: [...EVERY_READ, 'org:sharing:create'],
  },
  reviewer: {
    name: 'Reviewer',
    description: 'Rules on decisions and conflicts, and writes none.',
    permissions: [
      ...CORE_READS,
      'org:decisions:accept',
      'org:decisions:reject',
      'org:decisions:deprecate',
      'org:comments:read',
      'org:comments:create',
      'org:conflicts:read',
      'org:conflicts:resolve',
    ],
  },
  external_integrator: {
    name: 'External integrator',
    description: 'Another system, which reads decisions and what hangs on them.',
    permissions: [...CORE_READS, 'org:graph:read', 'org:projects:read'],
  },
  reader_with_tags: {
    name: 'Reader with tags',
    description: 'Reads the records, and sorts them with tags.',
    permissions: [...CORE_READS, 'org:projects:read', 'org:tags:read', 'org:tags:create', 'org:tags:attach'],
  },
};
