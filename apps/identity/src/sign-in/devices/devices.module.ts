import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { DeviceRequestTable } from './device-request.table';
import { DeviceHandlers } from './device.handlers';

const tables = migration(
  '0001-devices',
  `
  create table device_requests (
    code_hash text primary key,
    device_name text not null,
    approved_with uuid,
    created_at timestamptz not null,
    expires_at timestamptz not null
  );
  create index on device_requests (expires_at);
  `,
);

@Capability({ handlers: [DeviceHandlers], entities: [DeviceRequestTable], migrations: [tables] })
export class DevicesModule {}
