import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';

export interface Point {
  x: number;
  y: number;
}

export interface Layout {
  places: Map<string, Point>;
  /** The SVG viewBox that holds every node with its label. */
  frame: [x: number, y: number, width: number, height: number];
}

const MARGIN = { x: 100, y: 70 };
const SMALLEST = { x: 960, y: 420 };

/** The simulation is deterministic, so the same graph is always drawn the same way. */
export function layOut(ids: string[], links: { sourceId: string; targetId: string }[]): Layout {
  const nodes: ({ id: string } & Partial<Point>)[] = ids.map((id) => ({ id }));
  const springs = links.map(({ sourceId, targetId }) => ({ source: sourceId, target: targetId }));
  // Labels are kept apart only once the links have untangled, since nodes cannot pass each other after that.
  forceSimulation(nodes)
    .force(
      'links',
      forceLink<(typeof nodes)[number], (typeof springs)[number]>(springs)
        .id(({ id }) => id)
        .distance(125)
        .strength(0.8),
    )
    .force('apart', forceManyBody().strength(-900))
    .force('x', forceX().strength(0.09))
    .force('y', forceY().strength(0.13))
    .alphaDecay(0.008)
    .velocityDecay(0.2)
    .stop()
    .tick(300)
    .force('labels', forceCollide(55))
    .tick(200);

  // Labels are wider than they are tall.
  const places = new Map(nodes.map(({ id, x = 0, y = 0 }) => [id, { x: x * 1.3, y }]));
  function span(axis: keyof Point): [start: number, length: number] {
    const values = [...places.values()].map((place) => place[axis]);
    const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
    const length = Math.max(high - low + 2 * MARGIN[axis], SMALLEST[axis]);
    return [(low + high - length) / 2, length];
  }
  const [[x, width], [y, height]] = [span('x'), span('y')];
  return { places, frame: [x, y, width, height] };
}
