import {
  Archive,
  Boxes,
  GitPullRequestArrow,
  Lightbulb,
  ListChecks,
  type LucideIcon,
  Scale,
} from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { GraphNode, Link, SubjectKind } from '../api/types.generated';
import { inWords, shortened } from '../ui/wording';
import { layOut, type Point } from './layout';
import './graph.css';

export const KIND_ICONS: Record<SubjectKind, LucideIcon> = {
  decision: Scale,
  memory: Lightbulb,
  task: ListChecks,
  capsule: Archive,
  component: Boxes,
  change_order: GitPullRequestArrow,
};

const RADIUS = 17;

/** SVG text does not wrap by itself. */
function linesOf(title: string): string[] {
  const [, first = '', rest = ''] = /^(.{1,20}(?=\s|$)|.{1,20})\s*(.*)/su.exec(title) ?? [];
  return [first, shortened(rest, 20)];
}

interface Props {
  nodes: GraphNode[];
  links: Link[];
  focusId?: string;
  onFocus(id: string): void;
}

export function Drawing({ nodes, links, focusId, onFocus }: Props): ReactNode {
  const { places, frame } = useMemo(
    () =>
      layOut(
        nodes.map(({ id }) => id),
        links,
      ),
    [nodes, links],
  );
  const at = (id: string): Point => places.get(id) as Point;
  return (
    <div className="graph">
      <svg
        viewBox={frame.join(' ')}
        style={{ minWidth: frame[2] * 0.7 }}
        role="group"
        aria-label="Records and their links"
      >
        <marker
          id="arrow"
          viewBox="0 0 8 8"
          refX={RADIUS + 11}
          refY={4}
          markerWidth={8}
          markerHeight={8}
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0l8 4-8 4z" />
        </marker>
        {links.map(({ id, type, sourceId, targetId }) => {
          const [from, to] = [at(sourceId), at(targetId)];
          const isNear = sourceId === focusId || targetId === focusId;
          return (
            <g key={id} className="link" aria-hidden>
              <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} markerEnd="url(#arrow)" />
              {isNear && (
                <text x={(from.x + to.x) / 2} y={(from.y + to.y) / 2}>
                  {inWords(type).toLowerCase()}
                </text>
              )}
            </g>
          );
        })}
        {nodes.map(({ id, type, title }) => {
          const Icon = KIND_ICONS[type];
          return (
            <g
              key={id}
              className="node"
              data-kind={type}
              transform={`translate(${at(id).x} ${at(id).y})`}
              role="button"
              tabIndex={0}
              aria-pressed={id === focusId}
              onClick={() => onFocus(id)}
              onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && onFocus(id)}
            >
              <title>{`${inWords(type)}: ${title}`}</title>
              <circle r={RADIUS} />
              <Icon x={-8} y={-8} size={16} />
              {linesOf(title).map((line, index) => (
                <text key={index} y={RADIUS + 16 + 14 * index}>
                  {line}
                </text>
              ))}
            </g>
          );
        })}
      </svg>
    </div>
  );
}
