import type { LogicalPlan, SharedScan, With } from '../../plan/logical-plan.ts';
import { inputsOf, mapInputs } from '../../plan/plan-tree.ts';

/** A reader of a shared plan, with the node directly above it. */
export interface Reader {
  readonly scan: SharedScan;
  readonly parent: LogicalPlan;
}

export function readersOf(shared: With): Reader[] {
  const readers: Reader[] = [];
  const visit = (node: LogicalPlan, parent: LogicalPlan): void => {
    if (node.kind === 'sharedScan' && node.sharedId === shared.sharedId) readers.push({ scan: node, parent });
    for (const input of inputsOf(node)) visit(input, node);
  };
  visit(shared.body, shared);
  return readers;
}

export function mapReaders(body: LogicalPlan, sharedId: number, map: (scan: SharedScan) => LogicalPlan): LogicalPlan {
  if (body.kind === 'sharedScan' && body.sharedId === sharedId) return map(body);
  return mapInputs(body, (input) => mapReaders(input, sharedId, map));
}
