import { useMap, useSet } from '@mantine/hooks';
import { keepPreviousData, useQueries, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import { useCan } from '../session/permissions';
import { Loading } from '../ui/boundary';
import { LineActions } from './bom-line-dialogs';
import { readReleasedBom, readWorkingBom, type WorkingBom } from './bom-lines';
import { BomTable, type Row, rowsOf } from './bom-table';
import type { Release } from './component';

// Both trees load more only when a subassembly is opened: a whole one can run to many thousands of lines.

export function WorkingTree({ id }: { id: string }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const queryFor = (assemblyId: string): { queryKey: unknown[]; queryFn(): Promise<WorkingBom> } => ({
    queryKey: [api.libraryId, 'working BOM', assemblyId],
    queryFn: () => readWorkingBom(api, assemblyId),
  });
  const partsByPlace = useMap<string, string>();
  const [opened, parts] = [new Set(partsByPlace.keys()), [...new Set(partsByPlace.values())]];
  const { data: bom } = useSuspenseQuery(queryFor(id));
  const loads = useQueries({ queries: parts.map(queryFor) });
  const failed = loads.find(({ error }) => error);
  if (failed) throw failed.error as Error;

  const actions = ({ depth, line, index }: Row): ReactNode =>
    depth === 0 && <LineActions bom={bom} line={line} index={index} />;
  return (
    <BomTable
      rows={rowsOf(
        bom.lines,
        opened,
        ({ componentId }) => loads[parts.indexOf(componentId)]?.data?.lines ?? [],
      )}
      opened={opened}
      toggle={({ id: place, line }) =>
        partsByPlace.delete(place) || partsByPlace.set(place, line.componentId)
      }
      isInBaseline={false}
      actions={can('assemblies.update') ? actions : undefined}
    />
  );
}

export function ReleasedTree({ release: { componentId, version } }: { release: Release }): ReactNode {
  const [api, opened] = [useApi(), useSet<string>()];
  const depth = Math.max(1, ...[...opened].map((place) => place.split('/').length));
  const { data: lines } = useQuery({
    queryKey: [api.libraryId, 'released BOM', componentId, version, depth],
    queryFn: () => readReleasedBom(api, componentId, version, depth),
    placeholderData: keepPreviousData,
    throwOnError: true,
  });
  if (!lines) return <Loading />;
  return (
    <BomTable
      rows={rowsOf(lines, opened, ({ below }) => below)}
      opened={opened}
      toggle={({ id }) => (opened.has(id) ? opened.delete(id) : opened.add(id))}
      isInBaseline
    />
  );
}
