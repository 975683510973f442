import { Group, Text } from '@mantine/core';
import { useSuspenseQuery } from '@tanstack/react-query';
import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Api } from '../api/client';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { GraphNode, Neighborhood } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { LinkButton, PlainButton } from '../ui/buttons';
import { Empty } from '../ui/empty';
import { useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Detail } from '../ui/text';
import { counted, inWords, shortened } from '../ui/wording';
import { Drawing, KIND_ICONS } from './drawing';
import { LinkDialog } from './link-dialog';

/** More than this cannot be read in one drawing. */
const MOST_DRAWN = 80;

async function firstLinks(api: Api): Promise<Pick<Neighborhood, 'nodes' | 'links'>> {
  const { links } = await api.get('/graph/links', { limit: MOST_DRAWN });
  if (links.length === 0) return { nodes: [], links };
  const ids = [...new Set(links.flatMap(({ sourceId, targetId }) => [sourceId, targetId]))];
  const { nodes } = await api.get('/graph/nodes', {
    ids,
    limit: ids.length,
  });
  const isFound = (id: string): boolean => nodes.some((node) => node.id === id);
  return { nodes, links: links.filter(({ sourceId, targetId }) => isFound(sourceId) && isFound(targetId)) };
}

function Overview({ onFocus }: { onFocus(id: string): void }): ReactNode {
  const [api, stats] = [useApi(), useRead('/graph/stats')];
  const { nodes, links } = useSuspenseQuery({
    queryKey: ['graph', api.libraryId],
    queryFn: () => firstLinks(api),
  }).data;
  return (
    <Panel
      flush
      title={`${counted(stats.nodeCount, 'record')}, ${counted(stats.edgeCount, 'link')}`}
      actions={
        <Detail>
          {stats.edgeCount > links.length && `The first ${links.length} links are drawn. `}Choose a record to
          see what surrounds it.
        </Detail>
      }
    >
      {links.length > 0 ? (
        <Drawing nodes={nodes} links={links} onFocus={onFocus} />
      ) : (
        <Empty icon={Waypoints} title="Nothing is linked yet">
          Memories, tasks, capsules and change orders link to what they name. You can also link any two
          records yourself.
        </Empty>
      )}
    </Panel>
  );
}

function Around({ id, onFocus }: { id: string; onFocus(id: string | null): void }): ReactNode {
  const pathOf = useRecordPath();
  const { nodes, links, truncated } = useRead('/graph/nodes/{id}/neighborhood', {
    id,
    depth: 2,
    limit: MOST_DRAWN,
  });
  const centre = nodes[0] as GraphNode;
  const actions = (
    <>
      {truncated && <Detail>The nearest {nodes.length} records are drawn.</Detail>}
      <PlainButton small label="Whole graph" onClick={() => onFocus(null)} />
      <LinkButton
        small
        primary
        label={`Open the ${inWords(centre.type).toLowerCase()}`}
        to={pathOf(centre.type, centre.id)}
      />
    </>
  );
  return (
    <Panel flush title={shortened(centre.title)} actions={actions}>
      <Drawing nodes={nodes} links={links} focusId={id} onFocus={onFocus} />
    </Panel>
  );
}

export function GraphPage(): ReactNode {
  const [can, [focus, setFocus]] = [useCan(), useParameter('focus')];
  return (
    <Page
      title="Graph"
      about="How decisions, what was learned and what was changed hang together."
      actions={can('org:graph:manage') && <LinkDialog />}
    >
      {focus ? <Around id={focus} onFocus={setFocus} /> : <Overview onFocus={setFocus} />}
      <Group gap="4px 20px">
        {Object.entries(KIND_ICONS).map(([kind, Icon]) => (
          <Group key={kind} gap={6} data-kind={kind}>
            <Icon size={15} color="var(--kind)" />
            <Text size="xs">{inWords(kind)}</Text>
          </Group>
        ))}
      </Group>
    </Page>
  );
}
