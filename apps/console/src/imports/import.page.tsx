import type { ReactNode } from 'react';
import { Page } from '../ui/page';
import { useRecordId } from '../ui/record-id';
import { Pill, Status } from '../ui/status';
import { When } from '../ui/when';
import { ImportReport, titleOf, useImport } from './import-report';

export function ImportPage(): ReactNode {
  const job = useImport(useRecordId());
  return (
    <Page
      back="Imports"
      title={titleOf(job)}
      badges={
        <>
          <Status of={job.status} />
          {job.dryRun && <Pill>Preview</Pill>}
        </>
      }
      about={
        <>
          Started <When at={job.createdAt} /> by {job.createdByName ?? 'a former member'}
        </>
      }
    >
      <ImportReport job={job} />
    </Page>
  );
}
