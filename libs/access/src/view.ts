import { type Access, roleIn, type View } from './evaluate';

/** Whether the role that applies there, or the API key, rules the working view out. */
export const isViewFixed = (access: Access, libraryId: string | null): boolean =>
  access.keyView === 'released' || roleIn(access, libraryId)?.view === 'released';

/** The view that a library is read in. A request can ask for the released view, and cannot lift a fixed one. */
export const viewIn = (access: Access, libraryId: string | null): View =>
  isViewFixed(access, libraryId) ? 'released' : (access.requestedView ?? 'working');
