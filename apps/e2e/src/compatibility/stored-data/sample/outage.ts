import {
  countersign,
  eventually,
  type OwnStack,
  type Receiver,
  type Responder,
  startBom,
  type Tenant,
} from '@countersign/testing';
import { edit, part } from '../../../hardware/steps';
import { change, type Hook, publish, type Publisher, thing } from '../../../webhooks/steps';
import { type Backlog, backlogsOf, packStorage } from '../jetstream';
import type { Questions } from '../readings';
import { AWKWARD_TEXT } from './hardware';
import { partsList } from './knowledge';
import { addWebhook } from './webhooks';

/** The subject of the events that only JetStream holds, and a backup therefore lacks. */
export const ONLY_IN_STREAM = 'only-in-the-stream';

const FORMATS = ['duro', 'duro_legacy', 'hopsule', 'standard'];

/** A webhook's name says how its receiver answers before the outage. */
export const answerByName: Responder = ({ path }) => {
  if (path === '/hanging') return undefined;
  if (path === '/gone') return 410;
  return path.startsWith('/failing') ? 500 : 200;
};

/** Brings a stack down with work at every stage between a command and its receiver, and copies what it has stored. */
export class Outage {
  readonly hooks: Hook[] = [];

  constructor(
    private readonly stack: OwnStack,
    private readonly tenant: Tenant,
    private readonly publisher: Publisher,
    private readonly questions: Questions,
  ) {}

  /** Leaves retries that wait, deliveries in line behind them, an attempt under a lease, and held events. */
  async leaveDeliveriesOwed(receiver: Receiver): Promise<void> {
    const { tenant, hooks } = this;
    const events = ['components.created', 'components.updated'];
    for (const format of FORMATS)
      hooks.push(await addWebhook(tenant, `failing-${format}`, { events, format, max_retries: 8 }));
    hooks.push(await addWebhook(tenant, 'failing-in-order', { events, ordered: true }));
    const failing = [...hooks];
    hooks.push(await addWebhook(tenant, 'hanging', { events, timeout_seconds: 300 }));

    const bracket = await part(tenant.api, 'Bracket 🔩', { description: AWKWARD_TEXT });
    await tenant.api.graphql(edit(bracket, { name: 'Angle bracket' }));
    await eventually(async () => {
      const logs = await Promise.all(failing.map((hook) => hook.deliveries()));
      const isWaiting = logs.every((log) => log.length === 2 && log[0].status === 'RETRYING');
      if (!isWaiting || !receiver.requests.some(({ path }) => path === '/hanging'))
        throw new Error('Not every webhook has been tried.');
    });

    const held = change([thing('held', { componentId: 'held' }, 'components.updated')]);
    await this.publisher.send(tenant, held);
    await eventually(() => tenant.api.ok('GET', `/v1/changes/${held.changeId}`));
    await publish(tenant.api, thing('published', { componentId: 'published' }));
  }

  /** Leaves outbox rows, and messages in both streams. Gives what the streams hold. */
  async stopDispatcher(): Promise<Backlog[]> {
    await this.awaitBacklogs(({ messages }) => messages === 0);

    // A frozen dispatcher is still sent messages. A dead one is not, as long as its supervisor cannot replace it.
    this.stack.supervisor.kill('SIGSTOP');
    this.signal('dispatcher', 'SIGSTOP');
    await this.writeToBothStreams('Unacknowledged');
    await this.awaitBacklogs(({ unacknowledged }) => unacknowledged > 0);
    this.signal('dispatcher', 'SIGKILL');
    await this.awaitBacklogs(({ isPulled }) => !isPulled);
    await this.writeToBothStreams('Undelivered');
    return this.awaitBacklogs(({ messages, unacknowledged }) => messages > unacknowledged);
  }

  async interruptImport(libraryId: string): Promise<void> {
    const importer = this.tenant.api.with({ 'x-library': libraryId });
    const { id } = await startBom(importer, partsList(300));
    this.signal('content', 'SIGKILL');
    this.questions.get(importer, `/imports/${id}`, { without: ['result', 'finished_at'] });
  }

  /** Writes a backup, and gives NATS's files. */
  async copyData(backupPath: string): Promise<Uint8Array> {
    const { stack } = this;
    this.signal('nats', 'SIGTERM');
    await eventually(() => {
      if (!stack.logOf('nats').includes('Server Exiting')) throw new Error('NATS is still running.');
    });
    const { code, output } = await countersign(stack.dataDir, 'backup', backupPath);
    if (code !== 0) throw new Error(output);
    return packStorage(stack.dataDir);
  }

  /** The supervisor starts again what has died. */
  end(): void {
    this.stack.supervisor.kill('SIGCONT');
  }

  private signal(name: 'dispatcher' | 'content' | 'nats', signal: NodeJS.Signals): void {
    process.kill(this.stack.local.pids[name] as number, signal);
  }

  private async writeToBothStreams(name: string): Promise<void> {
    await part(this.tenant.api, name);
    const event = thing(ONLY_IN_STREAM, { componentId: ONLY_IN_STREAM, name, serial: 0 });
    // Receivers get the digits that a JavaScript number would lose.
    const text = JSON.stringify(change([event], { complete: true })).replace(
      '"serial":0',
      '"serial":8202522731445525542',
    );
    await this.publisher.send(this.tenant, text);
  }

  private awaitBacklogs(isReady: (backlog: Backlog) => boolean): Promise<Backlog[]> {
    return eventually(async () => {
      const backlogs = await backlogsOf(this.stack);
      if (!backlogs.every(isReady)) throw new Error(`The streams hold ${JSON.stringify(backlogs)}.`);
      return backlogs;
    });
  }
}
