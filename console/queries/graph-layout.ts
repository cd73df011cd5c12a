import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { StageProfile } from '../../src/runtime/profiling/profile.ts';

// These match the style sheet.
export const CARD_WIDTH = 300;
const HEADING_HEIGHT = 36;
const OPERATOR_HEIGHT = 26;
const PIPELINE_HEIGHT = 30;
const FOOTING_HEIGHT = 28;
const BORDERS = 2;

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  /** The top left corner of each stage's card. */
  readonly corners: readonly Point[];
  /** An SVG path from each stage to each one that reads it. */
  readonly edges: readonly string[];
}

export function graphLayout(stages: readonly StageProfile[]): GraphLayout {
  const graph = new Graph().setGraph({ nodesep: 28, ranksep: 36, marginx: 20, marginy: 20 });
  for (const [index, stage] of stages.entries())
    graph.setNode(String(index), { width: CARD_WIDTH, height: cardHeight(stage) });
  for (const [reader, { pipelines }] of stages.entries()) {
    for (const { input } of pipelines.flatMap(({ operators }) => operators)) {
      const source = input === undefined ? -1 : stages.findIndex(({ id }) => id === input);
      if (source >= 0 && source !== reader) graph.setEdge(String(source), String(reader), {});
    }
  }
  layout(graph);
  const corners = stages.map((_, index) => {
    const { x, y, width, height } = graph.node(String(index));
    return { x: x - width / 2, y: y - height / 2 };
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, corners, edges: graph.edges().map((edge) => smoothPath(graph.edge(edge).points)) };
}

function cardHeight({ pipelines }: StageProfile): number {
  const body = pipelines.reduce((sum, { operators }) => sum + operators.length * OPERATOR_HEIGHT + PIPELINE_HEIGHT, 0);
  return BORDERS + HEADING_HEIGHT + body + FOOTING_HEIGHT;
}

/** Rounds each corner, from the middle of the segment before it to the middle of the one after. */
function smoothPath([first, ...rest]: readonly Point[]): string {
  const curves = rest.map(({ x, y }, index) => {
    const next = rest[index + 1];
    return next === undefined ? `L${x},${y}` : `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return `M${first.x},${first.y}${curves.join('')}`;
}
