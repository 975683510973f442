import { scopeOf } from '@countersign/access';
import { EVENT_NAMES, EVENT_TYPES, invalid, OPERATIONAL_EVENTS } from '@countersign/contracts';
import { FORMAT_RULES } from '../webhooks/format-rules';
import type { WebhookState } from '../webhooks/webhook';
import { compileSchema, type DataCheck } from './data-schema';
import type { Definition, RegisteredType } from './event-type';

const BUILT_IN = EVENT_NAMES.map((name): Definition => {
  const { description, permission, supersedes = [] } = EVENT_TYPES[name];
  return { name, description, permission, supersedes: [...supersedes], schema: null, example: null };
});

export type Subscription = Pick<WebhookState, 'events' | 'format' | 'libraryId'>;

/** Events about members and roles happen in no library. */
const ORGANIZATION_WIDE = new Set(
  BUILT_IN.filter(({ permission }) => scopeOf(permission) === 'organization').map(({ name }) => name),
);

export const isOperational = (type: string): boolean => Object.hasOwn(OPERATIONAL_EVENTS, type);

/** Whether a subscription to every event includes a type. */
export const isIncludedInAll = (type: string, { format, libraryId }: Subscription): boolean =>
  !isOperational(type) && !(libraryId && ORGANIZATION_WIDE.has(type)) && FORMAT_RULES[format].expresses(type);

/** The built-in event types, with those that one organization has registered. */
export class Catalogue {
  readonly all: Definition[];
  private readonly byName: Map<string, Definition>;
  private readonly vaguer: Set<string>;
  private readonly checks = new Map<string, DataCheck>();

  constructor(readonly registered: RegisteredType[] = []) {
    // A registered type keeps its meaning if a later version builds in one of the same name.
    this.byName = new Map([...BUILT_IN, ...registered].map((type) => [type.name, type]));
    this.all = [...this.byName.values()];
    this.vaguer = new Set(this.all.flatMap(({ supersedes }) => supersedes));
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

  /** The types that a subscription stands for. */
  expand(subscription: Subscription): string[] {
    return (
      subscription.events ??
      this.all.map(({ name }) => name).filter((name) => isIncludedInAll(name, subscription))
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
