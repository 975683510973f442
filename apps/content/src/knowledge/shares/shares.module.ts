import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { People } from '../../collaboration/references/people';
import { ShareHandlers } from './share.handlers';
import { ShareTable, ShareTokenTable } from './share.tables';
import { shares } from './share.view';

const tables = migration(
  '0001-shares',
  `
  create table shares (
    id uuid primary key,
    library_id uuid not null,
    capsule_id uuid not null,
    note text not null,
    expires_at timestamptz not null,
    revoked_at timestamptz,
    created_by uuid not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on shares (library_id, id);

  -- Credentials stay out of the log, so this is no read model, and a rebuild leaves it alone.
  create table share_tokens (digest text primary key, share_id uuid not null);
  `,
);

@Capability({
  handlers: [ShareHandlers],
  providers: [People],
  aggregates: [shares],
  entities: [ShareTable, ShareTokenTable],
  migrations: [tables],
})
export class SharesModule {}
