import { Catalogue } from '../event-types/catalogue';
import type { Event } from '../../events/event';
import { concerns, type Endpoint, isActive, subscribes } from './endpoint';

interface Summary {
  makerIds: string[];
  hasOrdered: boolean;
  /** By event type. */
  subscribers: Map<string, Subscribers>;
}

/** Endpoints by what narrows them most: a subject, a library, or nothing. */
class Subscribers {
  private readonly bySubject = new Map<string, Endpoint[]>();
  private readonly byLibrary = new Map<string | null, Endpoint[]>();

  constructor(endpoints: Endpoint[]) {
    for (const endpoint of endpoints) {
      const subjects = endpoint.filter?.subjects;
      if (!subjects || subjects.some((pattern) => pattern.endsWith('*')))
        file(endpoint, this.byLibrary, endpoint.libraryId);
      else for (const subjectId of new Set(subjects)) file(endpoint, this.bySubject, subjectId);
    }
  }

  candidatesFor({ libraryId, subjectId }: Event): Endpoint[] {
    return [
      ...(this.byLibrary.get(null) ?? []),
      ...((libraryId && this.byLibrary.get(libraryId)) || []),
      ...(this.bySubject.get(subjectId) ?? []),
    ];
  }
}

function file<Key>(endpoint: Endpoint, index: Map<Key, Endpoint[]>, key: Key): void {
  if (!index.get(key)?.push(endpoint)) index.set(key, [endpoint]);
}

/** One organization's webhooks and event types, in memory. */
export class OrganizationSubscriptions {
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

  /** Archived ones too. */
  get webhookIds(): string[] {
    return [...this.endpoints.keys()];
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
    return this.subscribersTo(event.type)
      .candidatesFor(event)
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

  private subscribersTo(type: string): Subscribers {
    const { subscribers } = this.summary;
    if (!subscribers.has(type))
      subscribers.set(
        type,
        new Subscribers(this.active.filter((each) => subscribes(each, type, this.catalogue))),
      );
    return subscribers.get(type) as Subscribers;
  }
}

/** The subscriptions of the organizations that a piece of work concerns. */
export class SubscriptionsByOrganization {
  private readonly byId: Map<string, OrganizationSubscriptions>;

  constructor(
    readonly all: OrganizationSubscriptions[],
    /** Whether any of them may have an event waiting for one that supersedes it. */
    readonly awaitsSuperseding: boolean,
  ) {
    this.byId = new Map(all.map((subscriptions) => [subscriptions.organizationId, subscriptions]));
  }

  has(organizationId: string): boolean {
    return this.byId.has(organizationId);
  }

  of({ organizationId }: { organizationId: string }): OrganizationSubscriptions {
    return this.byId.get(organizationId) as OrganizationSubscriptions;
  }
}
