import { scopeOf } from '@countersign/access';
import {
  EVENT_NAMES,
  EVENT_TYPES,
  type EventName,
  invalid,
  OPERATIONAL_EVENTS,
} from '@countersign/contracts';
import { FORMAT_RULES } from '../webhooks/format-rules';
import type { WebhookState } from '../webhooks/webhook';
import { compileSchema, type DataCheck } from './data-schema';
import type { Definition, RegisteredType } from './event-type';

const BUILT_IN = EVENT_NAMES.map((name): Definition => {
  const { description, permission, supersedes = [] } = EVENT_TYPES[name];
  return { name, description, permission, supersedes: [...supersedes], schema: null, example: null };
});

const REFINING = EVENT_NAMES.filter((name) => EVENT_TYPES[name].refines);

export type Subscription = Pick<WebhookState, 'events' | 'format' | 'libraryId'>;

/** Events about members and roles happen in no library. */
const ORGANIZATION_WIDE = new Set(
  BUILT_IN.filter(({ permission }) => scopeOf(permission) === 'organization').map(({ name }) => name),
);

export const isOperational = (type: string): boolean => Object.hasOwn(OPERATIONAL_EVENTS, type);

const isReceivable = (type: string, { format, libraryId }: Subscription): boolean =>
  !isOperational(type) && !(libraryId && ORGANIZATION_WIDE.has(type)) && FORMAT_RULES[format].expresses(type);

/** The built-in event types, with those that one organization has registered. */
export class Catalogue {
  readonly all: Definition[];
  private readonly byName: Map<string, Definition>;
  private readonly vaguer: Set<string>;
  private readonly refining: EventName[];
  private readonly checks = new Map<string, DataCheck>();

  constructor(readonly registered: RegisteredType[] = []) {
    // A registered type keeps its meaning if a later version builds in one of the same name.
    this.byName = new Map([...BUILT_IN, ...registered].map((type) => [type.name, type]));
    this.all = [...this.byName.values()];
    this.vaguer = new Set(this.all.flatMap(({ supersedes }) => supersedes));
    this.refining = REFINING.filter((name) => !this.isRegistered(name));
  }

  find(name: string): Definition | undefined {
    return this.byName.get(name);
  }

  require(name: string, field: string): Definition {
    const type = this.find(name);
    if (!type) throw invalid(field, `has "${name}", which is not a built-in or registered event type`);
    return type;
  }

  supersededBy(name: string): readonly string[] {
    return this.find(name)?.supersedes ?? [];
  }

  canBeSuperseded(name: string): boolean {
    return this.vaguer.has(name);
  }

  isRegistered(name: string): boolean {
    return 'id' in (this.find(name) ?? {});
  }

  /** The types that replace this one for the webhooks that ask for them. */
  refinementsOf(name: string): string[] {
    return this.refining.filter((each) => EVENT_TYPES[each].refines === name);
  }

  /** Whether a subscription to every event includes a type. It gets the vaguer event in place of one that refines it. */
  isIncludedInAll(name: string, subscription: Subscription): boolean {
    return isReceivable(name, subscription) && !this.refining.includes(name as EventName);
  }

  /** The types that a subscription stands for. */
  expand(subscription: Subscription): string[] {
    return (
      subscription.events ??
      this.all.map(({ name }) => name).filter((name) => this.isIncludedInAll(name, subscription))
    );
  }

  problemWith({ name, schema }: Definition, data: unknown): string | undefined {
    if (!schema) return undefined;
    const check = this.checks.get(name) ?? compileSchema(schema);
    this.checks.set(name, check);
    return check(data);
  }

  /** Two types that superseded each other would both be dropped. */
  checkSupersedes(name: string, supersedes: string[]): void {
    const below = new Set(supersedes);
    for (const vaguer of below) {
      if (vaguer === name) throw invalid('supersedes', `must not lead back to "${name}"`);
      for (const next of this.require(vaguer, 'supersedes').supersedes) below.add(next);
    }
  }
}
