import { type Access, roleIn, type View } from './evaluate';

/** The widest view that the API key, and the role that applies there, allow. */
export const allowedViewIn = (access: Access, libraryId: string | null): View =>
  access.keyView === 'released' ? 'released' : (roleIn(access, libraryId)?.view ?? 'working');

/** The view that a library is read in. A request can ask for the released view, and cannot lift a fixed one. */
export const viewIn = (access: Access, libraryId: string | null): View =>
  access.requestedView === 'released' ? 'released' : allowedViewIn(access, libraryId);
