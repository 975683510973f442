import { randomUUID } from 'node:crypto';
import { type Json, mutation, type Random } from '@countersign/testing';
import { request } from 'undici';
import type { CausedEvent } from './history';
import type { Ledger } from './ledger';
import type { Organization } from './organization';

/** Shorter than the gateway's own wait, so that a repeat can meet its twin still under way. */
const TIMEOUT_MS = 4000;

interface Command {
  method?: 'POST' | 'DELETE';
  path?: string;
  body?: object;
  apiKey?: string;
}

type Outcome = { result: Json; refusal?: undefined } | { result?: undefined; refusal: string };

const graphql = (path: string, args: object, fields = 'id'): Command => ({
  body: { query: mutation(path, args, fields) },
});

const event = (type: string, subject: string, detail?: string | number): CausedEvent => ({
  type,
  subject,
  detail,
  fate: 'delivered',
});

/** A client of the API. Each story takes one new subject through its life. */
export class ApiWriter {
  constructor(
    private readonly gateways: string[],
    private readonly organization: Organization,
    private readonly ledger: Ledger,
    private readonly random: Random,
  ) {}

  tellStory(): Promise<void> {
    const roll = this.random.below(10);
    return roll < 5 ? this.component() : roll < 9 ? this.changeOrder() : this.role();
  }

  private async component(): Promise<void> {
    const versioned = (verb: string) => (part: Json) => [event(`components.${verb}`, part.id, part.version)];
    const create = (cpn?: string): Command =>
      graphql('components.create', { input: { name: 'Part', cpn } }, 'id cpn version');
    const part = await this.send(create(), versioned('created'));
    if (!part) return;

    const rename = (name: string): Command =>
      graphql('components.update', { id: part.id, input: { name } }, 'id version');
    for (let left = 1 + this.random.below(4); left > 0; left--)
      await this.send(rename(`Part ${left}`), versioned('updated'));
    if (this.random.percent(15)) await this.sendRefused(create(part.cpn));
    if (this.random.percent(15))
      await this.sendRefused({ ...rename('Forbidden'), apiKey: this.organization.readOnlyKey });
  }

  private async changeOrder(): Promise<void> {
    const input = { name: 'Order', stages: [{ name: 'Review', reviewerIds: [this.organization.ownerId] }] };
    const order = await this.send(graphql('changeOrders.create', { input }, 'id stages { id }'), () => []);
    if (!order) return;

    const { id } = order;
    const about = (verb: string, detail?: string): CausedEvent => event(`change_orders.${verb}`, id, detail);
    // A receiver cannot tell an order's updates apart, so one that is renamed is never submitted.
    if (this.random.percent(25)) {
      await this.send(graphql('changeOrders.update', { id, input: { name: 'New' } }), () => [
        about('updated'),
      ]);
      return;
    }
    const superseded: CausedEvent = { ...about('updated'), fate: 'superseded' };
    const submit = graphql('changeOrders.submitForReview', { id });
    await this.send(submit, () => [superseded, about('opened'), about('stage_transition')]);
    if (this.random.percent(30)) await this.sendRefused(submit);
    await this.send(graphql('changeOrders.approve', { id }), () => [
      superseded,
      about('stage_reviewer_decision'),
      about('stage_transition', order.stages[0].id),
      about('resolution'),
    ]);
  }

  private async role(): Promise<void> {
    const path = `/organizations/${this.organization.id}/roles`;
    const body = { name: randomUUID(), permissions: ['components.read'] };
    const role = await this.send({ path, body }, ({ id }) => [event('role.created', id)]);
    if (role)
      await this.send({ method: 'DELETE', path: `${path}/${role.id}` }, () => [
        event('role.deleted', role.id),
      ]);
  }

  private async sendRefused(command: Command): Promise<void> {
    await this.send(command, () => [], true);
  }

  private async send(
    command: Command,
    eventsOf: (result: Json) => CausedEvent[],
    mustBeRefused = false,
  ): Promise<Json> {
    await this.ledger.turn('api');
    const id = randomUUID();
    let tries = this.random.below(this.gateways.length);
    const { result, refusal } = await this.ledger.insist('api', () =>
      this.attempt(this.gateways[tries++ % this.gateways.length] as string, id, command),
    );
    const events = refusal ? [] : eventsOf(result);
    this.ledger.record({
      id,
      route: 'api',
      organizationId: this.organization.id,
      mustBeRefused,
      refusal,
      events,
    });
    return result;
  }

  /** Throws if the outcome is unknown. */
  private async attempt(gateway: string, id: string, command: Command): Promise<Outcome> {
    const { method = 'POST', path = '/graphql', body, apiKey = this.organization.apiKey } = command;
    const response = await request(gateway + path, {
      method,
      headers: {
        'x-api-key': apiKey,
        'x-library': this.organization.libraryId,
        'x-request-id': id,
        'idempotency-key': id,
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
      headersTimeout: TIMEOUT_MS,
    });
    const answer: Json = JSON.parse((await response.body.text()) || '{}');
    const problem =
      path === '/graphql' ? answer.errors?.[0].extensions : response.statusCode >= 400 && answer;
    if (problem && Math.max(problem.status ?? 0, response.statusCode) >= 500)
      throw Object.assign(new Error('The outcome is unknown.'), { code: problem.code });
    if (problem) return { refusal: problem.code };
    if (path !== '/graphql') return { result: answer };
    return { result: Object.values<Json>(answer.data).flatMap((namespace) => Object.values(namespace))[0] };
  }
}
