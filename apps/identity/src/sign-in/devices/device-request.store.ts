import type { DeviceRequest } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { hashOf } from '@countersign/service';
import { DeviceRequestTable } from './device-request.table';

export async function storeDeviceRequest(
  db: Db,
  code: string,
  request: Omit<DeviceRequest, 'isApproved'>,
): Promise<void> {
  await db.deleteFrom(DeviceRequestTable).where('expiresAt', '<=', request.createdAt).execute();
  await db
    .insertInto(DeviceRequestTable)
    .values({ ...request, codeHash: hashOf(code) })
    .execute();
}

export async function findDeviceRequest(
  db: Db,
  code: string,
  now: string,
): Promise<(DeviceRequest & { approvedWith: string | null }) | undefined> {
  const request = await db
    .selectFrom(DeviceRequestTable)
    .select(['deviceName', 'createdAt', 'expiresAt', 'approvedWith'])
    .where('codeHash', '=', hashOf(code))
    .where('expiresAt', '>', now)
    .executeTakeFirst();
  return request && { ...request, isApproved: request.approvedWith !== null };
}

/** False if another credential has approved it. */
export async function approveDeviceRequest(db: Db, code: string, credentialId: string): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable(DeviceRequestTable)
    .set({ approvedWith: credentialId })
    .where('codeHash', '=', hashOf(code))
    .where((eb) => eb('approvedWith', 'is', null).or('approvedWith', '=', credentialId))
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

/** False if another poll has taken it. */
export async function takeDeviceRequest(db: Db, code: string): Promise<boolean> {
  const { numDeletedRows } = await db
    .deleteFrom(DeviceRequestTable)
    .where('codeHash', '=', hashOf(code))
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}
