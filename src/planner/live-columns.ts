import type { Attribute, ColumnId, Expression } from '../plan/expression.ts';
import { idsOf, referencedColumns } from '../plan/references.ts';
import type { Step } from './physical-plan.ts';
import { expressionsOfStep } from './steps.ts';

/** The columns that rows must bring to these steps, for `used` to be computed after them. */
export function liveColumns(steps: readonly Step[], used: readonly Expression[]): Attribute[] {
  const live: Map<ColumnId, Attribute> = referencedColumns(used);
  for (const step of steps.toReversed()) {
    if (step.kind === 'probe' && step.mode === 'flagOnly') live.clear();
    if (step.kind === 'decode' && live.has(step.attribute.id)) live.set(step.code.id, step.code);
    if (step.kind === 'keyFilter') live.set(step.column.id, step.column);
    for (const { id } of addedBy(step)) live.delete(id);
    for (const [id, column] of referencedColumns(expressionsOfStep(step))) live.set(id, column);
  }
  // A table's columns are also named by its probe, and by the decoding before it.
  const ofTables = idsOf(steps.flatMap((step) => (step.kind === 'probe' ? step.tableAttributes : [])));
  return [...live.values()].filter(({ id }) => !ofTables.has(id));
}

function addedBy(step: Step): readonly Attribute[] {
  switch (step.kind) {
    case 'filter':
    case 'keyFilter':
      return [];
    case 'project':
      return step.items.map(({ attribute }) => attribute);
    case 'expand':
    case 'generate':
      return step.added;
    case 'probe':
      return step.mark === undefined ? [] : [step.mark];
    case 'decode':
      return [step.attribute];
    case 'batchCalls':
      return step.attributes;
  }
}
