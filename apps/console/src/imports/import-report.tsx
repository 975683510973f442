import { Box, Progress, Text } from '@mantine/core';
import { useSuspenseQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { Import, ImportedLine, ImportedRecord, ImportResult } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { ActionButton, LinkButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Figures } from '../ui/figures';
import { Notice } from '../ui/notice';
import { Panel } from '../ui/panel';
import { Pill, toneOf } from '../ui/status';
import { Detail, Mono } from '../ui/text';
import { inWords, shortened } from '../ui/wording';

const OUTCOMES = { created: 'New', matched: 'Known', skipped: 'Skipped' };

const isUnfinished = (job?: Import): boolean => job?.status === 'queued' || job?.status === 'running';
const outcomeOf = ({ outcome }: ImportedLine | ImportedRecord): ReactNode => (
  <Pill tone={toneOf(outcome)}>{OUTCOMES[outcome]}</Pill>
);

export const titleOf = ({ name, kind }: Import): string =>
  name ?? (kind === 'bom' ? 'Bill of materials' : 'Decision records');

export function useImport(id: string): Import {
  const api = useApi();
  return useSuspenseQuery({
    queryKey: ['import', id],
    queryFn: () => api.get('/imports/{id}', { id }),
    refetchInterval: ({ state }) => isUnfinished(state.data) && 500,
  }).data;
}

function Contents({ result: { lines, records = [] } }: { result: ImportResult }): ReactNode {
  return lines ? (
    <DataTable<ImportedLine>
      label="Lines"
      listing={{ items: lines }}
      empty={null}
      columns={[
        { title: 'Row', minor: true, cell: ({ row }) => row },
        {
          title: 'Part',
          cell: ({ name, level, designators }) => (
            <Box pl={(level - 1) * 20}>
              {name}
              <Detail>{shortened(designators.join(', '))}</Detail>
            </Box>
          ),
        },
        {
          title: 'Source',
          minor: true,
          cell: ({ manufacturer, partNumber }) => (
            <>
              {manufacturer} <Mono>{partNumber}</Mono>
            </>
          ),
        },
        {
          title: 'Quantity',
          right: true,
          cell: ({ quantity, doNotPopulate }) => (doNotPopulate ? `${quantity}, not populated` : quantity),
        },
        { title: 'Outcome', cell: outcomeOf },
      ]}
    />
  ) : (
    <DataTable<ImportedRecord>
      label="Records"
      listing={{ items: records }}
      empty={null}
      columns={[
        {
          title: 'Record',
          cell: ({ file, statement, reason }) => (
            <>
              {statement ?? reason}
              <Detail>{file}</Detail>
            </>
          ),
        },
        { title: 'Status in the file', minor: true, cell: ({ status }) => status },
        { title: 'Outcome', cell: outcomeOf },
      ]}
    />
  );
}

function Result({
  job,
  result,
  actions,
}: {
  job: Import;
  result: ImportResult;
  actions?: ReactNode;
}): ReactNode {
  const pathOf = useRecordPath();
  const {
    created,
    matched,
    rows = 0,
    totalQuantity = 0,
    skipped = 0,
    format,
    columns,
    assemblyId,
    lines,
  } = result;
  const understood = Object.entries(columns ?? {}).flatMap(([column, heading]) =>
    heading ? [`“${heading}” as ${inWords(column).toLowerCase()}`] : [],
  );
  const opening = assemblyId && (
    <LinkButton small label="Open the assembly" to={pathOf('component', assemblyId)} />
  );
  return (
    <>
      <Panel title={job.dryRun ? 'What would happen' : 'What happened'} actions={actions ?? opening}>
        <Figures
          of={
            job.kind === 'bom'
              ? { Rows: rows, 'New parts': created, 'Known parts': matched, 'Total quantity': totalQuantity }
              : { 'New decisions': created, 'Known decisions': matched, 'Skipped files': skipped }
          }
        />
        {format && (
          <Text size="xs" c="dimmed" mt="sm">
            {format}. Read {understood.join(', ')}.
          </Text>
        )}
      </Panel>
      <Panel flush title={lines && lines.length < rows ? `The first ${lines.length} rows` : undefined}>
        <Contents result={result} />
      </Panel>
    </>
  );
}

export function ImportReport({ job, actions }: { job: Import; actions?: ReactNode }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const listed = (sentences: string[]): ReactNode =>
    sentences.map((sentence, index) => <Text key={index}>{sentence}</Text>);
  return (
    <>
      {isUnfinished(job) && (
        <Panel
          title={inWords(job.status)}
          actions={
            can('org:imports:cancel') && (
              <ActionButton
                small
                label="Cancel"
                act={() => api.post('/imports/{id}/cancel', { id: job.id })}
              />
            )
          }
        >
          <Progress value={job.progress} aria-label="Progress" animated />
        </Panel>
      )}
      {job.status === 'cancelled' && (
        <Notice tone="neutral">It was cancelled, and nothing of it was kept.</Notice>
      )}
      {job.error && (
        <Notice tone="bad" title="Nothing was imported">
          {listed(job.problems.length > 0 ? job.problems : [job.error])}
        </Notice>
      )}
      {job.warnings.length > 0 && (
        <Notice tone="waiting" title="Worth a look">
          {listed(job.warnings)}
        </Notice>
      )}
      {job.result && <Result job={job} result={job.result} actions={actions} />}
    </>
  );
}
