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
import { allOf, inLibraries, paginateSql, sql } from '@countersign/database';
import { CAPSULE_COLUMNS, materialize, readCapsule } from './capsule.content';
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
    const pack = await db.row<Capsule>(
      sql`select ${CAPSULE_COLUMNS} from capsules where library_id = ${libraryId} and is_active`,
    );
    return pack ? { status: 'active', pack, count: 1 } : { status: 'none', pack: null, count: 0 };
  }

  @Handles(FindCapsules)
  find(query: FindCapsules, { db, libraryIds }: QueryContext): Promise<Page<Capsule>> {
    const where = allOf(inLibraries(libraryIds), query.status && sql`status = ${query.status}`);
    return paginateSql<Capsule>(db, { from: sql`capsules`, where, select: CAPSULE_COLUMNS }, query);
  }
}
