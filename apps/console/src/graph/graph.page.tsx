import type { GraphNode, GraphStats, Link, Neighborhood } from '@countersign/contracts';
import { Group, Select, Text } from '@mantine/core';
import { Plus, Waypoints } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useEvery, useRead } from '../api/reading';
import { useApi } from '../api/scope';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { LinkButton, PlainButton } from '../ui/buttons';
import { Empty } from '../ui/empty';
import { useParameter } from '../ui/filters';
import { FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Detail } from '../ui/text';
import { choicesOf, counted, inWords, shortened } from '../ui/wording';
import { Drawing, KIND_ICONS } from './drawing';

/** More than this cannot be read in one drawing. */
const MOST_DRAWN = 120;

function Overview({ onFocus }: { onFocus(id: string): void }): ReactNode {
  const { links: known } = useRead<{ links: Link[] }>('/graph/links', { limit: MOST_DRAWN });
  const everyNode = useEvery<GraphNode>('/graph/nodes');
  const stats = useRead<GraphStats>('/graph/stats');
  const { nodes, links } = useMemo(() => {
    const ends = new Set(known.flatMap(({ sourceId, targetId }) => [sourceId, targetId]));
    const linked = everyNode.filter(({ id }) => ends.has(id));
    const drawn = new Set(linked.map(({ id }) => id));
    return {
      nodes: linked,
      links: known.filter(({ sourceId, targetId }) => drawn.has(sourceId) && drawn.has(targetId)),
    };
  }, [known, everyNode]);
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
  const { nodes, links, truncated } = useRead<Neighborhood>(
    `/graph/nodes/${encodeURIComponent(id)}/neighborhood`,
    { depth: 2, limit: MOST_DRAWN },
  );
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

function LinkFields({ from }: { from?: string }): ReactNode {
  const records = useEvery<GraphNode>('/graph/nodes').map(({ id, type, title }) => ({
    value: id,
    label: `${inWords(type)}: ${shortened(title)}`,
  }));
  return (
    <>
      <Select
        searchable
        required
        limit={50}
        name="sourceId"
        label="From"
        data={records}
        defaultValue={from}
      />
      <Select
        name="type"
        label="Link"
        data={choicesOf(['relates_to', 'depends_on', 'motivates', 'constrains'])}
        defaultValue="relates_to"
      />
      <Select searchable required limit={50} name="targetId" label="To" data={records} />
    </>
  );
}

export function GraphPage(): ReactNode {
  const [api, can, [focus, setFocus]] = [useApi(), useCan(), useParameter('focus')];
  const linking = (
    <FormDialog
      icon={Plus}
      label="Link two records"
      submit={(values) =>
        api.post('/graph/links', {
          sourceId: values.text('sourceId'),
          targetId: values.text('targetId'),
          type: values.text('type'),
        })
      }
    >
      <LinkFields from={focus} />
    </FormDialog>
  );
  return (
    <Page
      title="Graph"
      about="How decisions, what was learned and what was changed hang together."
      actions={can('org:graph:manage') && linking}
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
