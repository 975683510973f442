import { Catalogue } from '../event-types/catalogue';
import type { Event } from '../published-events/event';
import { concerns, type Endpoint, isActive, subscribes } from './endpoint';

interface Summary {
  makerIds: string[];
  hasOrdered: boolean;
  /** By event type, then by what narrows them most: a subject, a library, or nothing. */
  subscribers: Map<string, Map<string, Endpoint[]>>;
}

function narrowestKeysOf({ filter, libraryId }: Endpoint): string[] {
  const subjects = filter?.subjects;
  if (!subjects || subjects.some((pattern) => pattern.endsWith('*'))) return [`library ${libraryId}`];
  return [...new Set(subjects)].map((id) => `subject ${id}`);
}

/** One organization's webhooks and event types, in memory. */
export class Roster {
  revision = 0;
  catalogueRevision = 0;
  catalogue = new Catalogue();
  usedAt = 0;
  /** Attempts a second that its plan allows. */
  planRate: number | undefined;
  private readonly endpoints = new Map<string, Endpoint>();
  private cached: Summary | undefined;

  constructor(readonly organizationId: string) {}

  get makerIds(): string[] {
    return this.summary.makerIds;
  }

  get hasOrdered(): boolean {
    return this.summary.hasOrdered;
  }

  endpoint(id: string): Endpoint | undefined {
    return this.endpoints.get(id);
  }

  put(endpoint: Endpoint): void {
    if (endpoint.revision <= (this.endpoints.get(endpoint.id)?.revision ?? 0)) return;
    this.endpoints.set(endpoint.id, endpoint);
    this.cached = undefined;
  }

  /** The active endpoints that want an event. It costs nothing for those of other types, libraries and subjects. */
  audienceOf(event: Event): Endpoint[] {
    const subscribers = this.subscribersTo(event.type);
    return [...new Set(['library null', `library ${event.libraryId}`, `subject ${event.subjectId}`])]
      .flatMap((key) => subscribers.get(key) ?? [])
      .filter((endpoint) => endpoint.createdAt <= event.receivedAt && concerns(endpoint, event));
  }

  private get active(): Endpoint[] {
    return [...this.endpoints.values()].filter(isActive);
  }

  private get summary(): Summary {
    return (this.cached ??= {
      makerIds: [...new Set(this.active.map(({ maker }) => maker.userId))],
      hasOrdered: this.active.some(({ ordered }) => ordered),
      subscribers: new Map(),
    });
  }

  private subscribersTo(type: string): Map<string, Endpoint[]> {
    let index = this.summary.subscribers.get(type);
    if (index) return index;
    this.summary.subscribers.set(type, (index = new Map()));
    for (const endpoint of this.active.filter((each) => subscribes(each, type))) {
      for (const key of narrowestKeysOf(endpoint)) {
        if (!index.get(key)?.push(endpoint)) index.set(key, [endpoint]);
      }
    }
    return index;
  }
}

/** The rosters of the organizations that a piece of work concerns. */
export class Rosters {
  private readonly byId: Map<string, Roster>;

  constructor(readonly all: Roster[]) {
    this.byId = new Map(all.map((roster) => [roster.organizationId, roster]));
  }

  of({ organizationId }: { organizationId: string }): Roster {
    return this.byId.get(organizationId) as Roster;
  }
}
