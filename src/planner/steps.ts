import type { Expression } from '../plan/expression.ts';
import type { ProbeMode, Step } from './physical-plan.ts';

export function expressionsOfStep(step: Step): readonly Expression[] {
  switch (step.kind) {
    case 'filter':
      return [step.condition];
    case 'project':
      return step.items.map((item) => item.expression);
    case 'expand':
      return step.projections.flat();
    case 'generate':
      return [step.generator];
    case 'probe':
      return [...step.keys, step.residual];
    case 'batchCalls':
      return step.columns;
    case 'decode':
    case 'keyFilter':
      return [];
  }
}

/** Whether a probing row without a match gives nothing. */
export function dropsUnmatched(mode: ProbeMode): boolean {
  return mode === 'inner' || mode === 'semi' || mode === 'flagOnly';
}
