import { layoutOf } from '../columns/column.ts';
import { canFail, hasVolatile } from '../optimizer/facts/effects.ts';
import { conjuncts } from '../plan/build.ts';
import { isComparison } from '../plan/comparison.ts';
import type { ColumnId, Expression } from '../plan/expression.ts';
import { referencedColumns, usesOnly } from '../plan/references.ts';
import type { ProbeStep, RangeEdge, TableRange } from './physical-plan.ts';
import type { StoredColumns } from './planning.ts';

/** A term of a join's condition that says `below <= above`, or more. */
interface Inequality {
  readonly below: Expression;
  readonly above: Expression;
}

export interface RangeJoin {
  readonly table: TableRange;
  readonly probe: NonNullable<ProbeStep['range']>;
}

/**
 * Sees each of the table's rows and each probing row as a range, which must overlap for the two to match. That covers
 * BETWEEN in either direction, overlapping periods and a single inequality. Adds the table's edges to its columns.
 */
export function planRangeJoin(
  residual: Expression,
  probeIds: ReadonlySet<ColumnId>,
  buildIds: ReadonlySet<ColumnId>,
  stored: StoredColumns,
): RangeJoin | undefined {
  const inequalities = conjuncts(residual).flatMap(inequalitiesOf);
  const starts = inequalities.find(({ below, above }) => usesOnly(below, buildIds) && usesOnly(above, probeIds));
  const ends = inequalities.find(({ below, above }) => usesOnly(below, probeIds) && usesOnly(above, buildIds));
  if (starts === undefined && ends === undefined) return undefined;
  const storedEdge = (expression: Expression): RangeEdge<number> => {
    const { value, isOpenIfNull } = edgeOf(expression);
    return { value: stored.ordinalOf(value), isOpenIfNull };
  };
  return {
    table: { low: starts && storedEdge(starts.below), high: ends && storedEdge(ends.above) },
    probe: { low: ends && edgeOf(ends.below), high: starts && edgeOf(starts.above) },
  };
}

function inequalitiesOf(term: Expression): Inequality[] {
  if (!isComparison(term) || term.name === '=' || term.name === '<=>' || hasVolatile(term)) return [];
  const layout = layoutOf(term.args[0].type);
  if (layout !== 'int32' && layout !== 'exact' && layout !== 'float64') return [];
  if (term.args.some((side) => referencedColumns([side]).size === 0)) return [];
  const [left, right] = term.args;
  return [term.name.startsWith('<') ? { below: left, above: right } : { below: right, above: left }];
}

/** An edge that fails becomes open, and leaves it to the condition itself to raise the error or guard against it. */
function edgeOf(expression: Expression): RangeEdge<Expression> {
  if (!canFail(expression)) return { value: expression, isOpenIfNull: false };
  return { value: { kind: 'try', input: expression, type: expression.type }, isOpenIfNull: true };
}
