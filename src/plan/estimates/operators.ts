import type { ColumnId, NamedExpression } from '../expression.ts';
import type { Aggregate, Union } from '../logical-plan.ts';
import { outputOf } from '../plan-tree.ts';
import {
  type ColumnEstimate,
  clampRows,
  type Estimate,
  estimateExpression,
  unknownColumn,
  withRows,
} from './estimate.ts';

export function estimateProjection(items: readonly NamedExpression[], input: Estimate): Estimate {
  const expressions = new Map(items.map(({ attribute, expression }) => [attribute.id, expression]));
  const column = remembering((id) => {
    const expression = expressions.get(id);
    return expression && estimateExpression(expression, input);
  });
  return { rows: input.rows, column };
}

export function estimateAggregate({ keys, aggregates }: Aggregate, input: Estimate): Estimate {
  // The keys that come from one table have no more combinations than it has rows.
  const combinations = new Map<ColumnEstimate['source'], number>();
  for (const key of keys) {
    const { source, distinct } = estimateExpression(key.expression, input);
    combinations.set(source, Math.min(source.rows, (combinations.get(source) ?? 1) * distinct));
  }
  const groups = [...combinations.values()].reduce((product, count) => product * count, 1);
  const grouped = withRows(estimateProjection(keys, input), Math.min(groups, input.rows));
  const source = {
    rows: Math.min(groups, Math.max(grouped.rows, ...[...combinations.keys()].map(({ rows }) => rows))),
  };
  const column = remembering((id) => {
    const isResult = aggregates.some(({ attribute }) => attribute.id === id);
    const found = isResult ? unknownColumn(grouped.rows) : grouped.column(id);
    return found && { ...found, source };
  });
  return { rows: grouped.rows, column };
}

export function estimateUnion({ output, inputs }: Union, branches: readonly Estimate[]): Estimate {
  const source = { rows: clampRows(branches.reduce((sum, { rows }) => sum + rows, 0)) };
  const column = remembering((id) => {
    const position = output.findIndex((attribute) => attribute.id === id);
    if (position < 0) return undefined;
    const columns = branches.map(
      (branch, index) => branch.column(outputOf(inputs[index])[position].id) ?? unknownColumn(branch.rows),
    );
    const widest = columns.reduce((best, next) => (next.distinct > best.distinct ? next : best));
    // Branches that each hold one value are most likely tagged with different ones.
    const distinct = widest.distinct === 1 ? columns.length : widest.distinct;
    return { ...widest, distinct, domain: Math.max(distinct, widest.domain), source };
  });
  return { rows: source.rows, column };
}

function remembering(lookUp: Estimate['column']): Estimate['column'] {
  const known = new Map<ColumnId, ColumnEstimate | undefined>();
  return (id) => {
    if (!known.has(id)) known.set(id, lookUp(id));
    return known.get(id);
  };
}
