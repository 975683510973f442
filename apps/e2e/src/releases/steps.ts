import { type ApiClient, bare, type Json, mutation, query, Tenant } from '@countersign/testing';
import { act, createOrder } from '../hardware/steps';

export const volts = (value: number): object => ({
  specs: [{ name: 'Voltage', value: String(value), unit: 'V' }],
});
export const DCO = { type: bare('DCO') };
export const obsolete = ({ id }: Json): object => ({ componentId: id, action: bare('obsolete') });

/** A library whose Owner may approve alone. */
export class Workshop {
  private constructor(readonly tenant: Tenant) {}

  static async open(): Promise<Workshop> {
    const tenant = await Tenant.create();
    await tenant.api.graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));
    return new Workshop(tenant);
  }

  get api(): ApiClient {
    return this.tenant.api;
  }

  /** Takes components, or plans of items. */
  draft(items: Json[], more: object = {}): Promise<Json> {
    const stages = [{ name: 'Review', reviewerIds: [this.tenant.owner.id] }];
    const plans = items.map((item) => (item.componentId ? item : { componentId: item.id }));
    return this.api.graphql(createOrder({ items: plans, stages, ...more }));
  }

  async take(order: Json, ...steps: string[]): Promise<Json> {
    for (const step of steps) await this.api.graphql(act(step, order));
    return order;
  }

  async release(items: Json[], more?: object): Promise<Json> {
    return this.take(await this.draft(items, more), 'submitForReview', 'approve', 'release');
  }
}

export const releasesOf = (api: ApiClient, { id }: Json, fields = 'revision'): Promise<Json[]> =>
  api.graphql(query('components.releases', { id }, fields));

/** Each line of a tree or flat list as text, such as "2 Capacitor 1.B". */
export async function listed(
  api: ApiClient,
  kind: 'tree' | 'flatten',
  { id }: Json,
  args: object = {},
): Promise<string[]> {
  const lines = await api.graphql(
    query(`assemblies.${kind}`, { id, ...args }, 'quantity unit component { name revision }'),
  );
  return lines.map(({ quantity, unit, component }: Json) =>
    [quantity, unit, component.name, component.revision].filter(Boolean).join(' '),
  );
}
