export const MAX_IN_FLIGHT = 8192;
/** The room that must be left for each attempt that an endpoint already has under way. */
const ROOM_PER_ATTEMPT = 6;

/**
 * Shares a replica's connections. An organization takes one only while it holds fewer than are free, and an endpoint
 * stops sooner the more it has. So however many hang, there is room for a newcomer's first attempt.
 */
export class FairShare {
  total = 0;
  private readonly byOrganization = new Map<string, number>();

  constructor(private readonly capacity = MAX_IN_FLIGHT) {}

  allows(organizationId: string, endpointInFlight: number): boolean {
    const room = this.capacity - this.total - (this.byOrganization.get(organizationId) ?? 0);
    return room > endpointInFlight * ROOM_PER_ATTEMPT;
  }

  count(organizationId: string, change: 1 | -1): void {
    const held = (this.byOrganization.get(organizationId) ?? 0) + change;
    this.total += change;
    if (held > 0) this.byOrganization.set(organizationId, held);
    else this.byOrganization.delete(organizationId);
  }
}
