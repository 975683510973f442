import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const DeviceRequestTable = defineEntity({
  name: 'DeviceRequest',
  tableName: 'device_requests',
  properties: {
    codeHash: p.text().primary(),
    deviceName: p.text(),
    /** The credential that approved it. */
    approvedWith: p.uuid().nullable(),
    createdAt: instant(),
    expiresAt: instant().index(),
  },
});
