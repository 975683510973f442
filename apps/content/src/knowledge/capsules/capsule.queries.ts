import {
  type ActiveCapsule,
  type Capsule,
  type CapsuleExport,
  ExportCapsule,
  FindCapsules,
  GetActiveCapsule,
  GetCapsule,
  MaterializeCapsule,
  type MaterializedCapsule,
  type Page,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { findCapsules, materialize, readActiveCapsule, readCapsule } from './capsule.store';
import { exportCapsule } from './export';

export class CapsuleQueries {
  @Handles(GetCapsule)
  get({ id }: GetCapsule, { db }: QueryContext): Promise<Capsule> {
    return readCapsule(db, id);
  }

  @Handles(MaterializeCapsule)
  materialize({ id }: MaterializeCapsule, { db }: QueryContext): Promise<MaterializedCapsule> {
    return materialize(db, id);
  }

  @Handles(ExportCapsule)
  async export({ id, format }: ExportCapsule, { db }: QueryContext): Promise<CapsuleExport> {
    return exportCapsule(await materialize(db, id), format);
  }

  @Handles(GetActiveCapsule)
  async active(_query: GetActiveCapsule, { db, libraryId }: QueryContext): Promise<ActiveCapsule> {
    const pack = await readActiveCapsule(db, libraryId);
    return pack ? { status: 'active', pack, count: 1 } : { status: 'none', pack: null, count: 0 };
  }

  @Handles(FindCapsules)
  find(query: FindCapsules, { db, libraryIds }: QueryContext): Promise<Page<Capsule>> {
    return findCapsules(db, libraryIds, query);
  }
}
