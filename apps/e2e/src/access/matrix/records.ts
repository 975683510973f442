import { randomUUID } from 'node:crypto';
import * as messages from '@countersign/contracts';
import { type MessageClass, snakeCase } from '@countersign/contracts';
import type { Json, Tenant } from '@countersign/testing';
import type { Operation } from './operation';
import type { IdFor } from './samples';

type Maker = MessageClass | ((records: Records) => Promise<string>);

/** How a record of each kind comes to be. The operations themselves need no list. */
const MAKERS: Record<string, Maker> = {
  library: messages.CreateLibrary,
  role: messages.CreateRole,
  api_key: messages.CreateApiKey,
  invitation: async (records) =>
    records.make(messages.Invite, { roleId: await records.tenant.roleId('Viewer') }),
  component: messages.CreateComponent,
  category: messages.CreateCategory,
  status: messages.CreateComponentStatus,
  change_order: messages.CreateChangeOrder,
  change_order_template: messages.CreateChangeOrderTemplate,
  decision: messages.DraftDecision,
  memory: messages.CreateMemory,
  task: messages.CreateTask,
  capsule: messages.DraftCapsule,
  label: messages.CreateLabel,
  import: messages.StartAdrImport,
  webhook: (records) =>
    records.make(messages.RegisterWebhook, {
      url: 'http://127.0.0.1:9/never',
      events: ['decision.deprecated'],
    }),
  comment: async (records) =>
    records.make(messages.AddComment, { subjectId: await records.make(messages.DraftDecision) }),
  conflict: async (records) =>
    records.make(messages.DeclareConflict, {
      decisionId: await accepted(records),
      otherDecisionId: await accepted(records),
    }),
  async share(records) {
    const id = await records.make(messages.DraftCapsule, { decisionIds: [await accepted(records)] });
    return records.make(messages.ShareCapsule, {
      capsuleId: await records.make(messages.FreezeCapsule, { id }),
    });
  },
};

async function accepted(records: Records): Promise<string> {
  return records.make(messages.AcceptDecision, { id: await records.make(messages.DraftDecision) });
}

const firstId = (body: Json): string | undefined =>
  body && typeof body === 'object' ? (body.id ?? Object.values(body).map(firstId).find(Boolean)) : undefined;

export const targetOf = ({ spec }: MessageClass): messages.EntityTarget | undefined =>
  'on' in spec && typeof spec.on === 'object' ? spec.on : undefined;

/** One record of each kind in a tenant, for operations to be aimed at. */
export class Records {
  readonly ids = new Map<string, string>();

  constructor(
    readonly tenant: Tenant,
    private readonly operations: Operation[],
  ) {}

  async make(message: MessageClass, given?: Record<string, unknown>): Promise<string> {
    const operation = this.operations.find((each) => each.message === message) as Operation;
    const { status, body } = await operation.send(this.tenant.api, this.idsFor(message, this.tenant), given);
    if (status >= 300) throw new Error(`${operation.label} made no record: ${JSON.stringify(body)}`);
    return firstId(body) as string;
  }

  async renew(kind: string): Promise<void> {
    const maker = MAKERS[kind];
    if (!maker) throw new Error(`Nothing says how to make a ${kind}: add it to MAKERS in records.ts.`);
    this.ids.set(kind, await ('spec' in maker ? this.make(maker) : maker(this)));
  }

  async renewAll(): Promise<void> {
    for (const kind of Object.keys(MAKERS)) await this.renew(kind);
  }

  /** Ids of these records, for a request that names `home` as its organization and library. */
  idsFor(message: MessageClass, home: Tenant): IdFor {
    const target = targetOf(message);
    return (field) => {
      if (field === 'orgId') return home.id;
      if (field === 'projectId') return home.libraryId;
      const isTarget = field === target?.field || field === 'id';
      const named = field === 'subjectId' ? 'decision' : snakeCase(field.replace(/I[dD]$/, ''));
      return this.ids.get(isTarget ? (target?.kinds[0] ?? 'component') : named) ?? randomUUID();
    };
  }
}
