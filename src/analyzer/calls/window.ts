import { sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { FunctionDefinition } from '../../functions/definition.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression, SortKey } from '../../plan/expression.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import { containsType } from '../../types/data-type.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { isGroupingFunction } from '../expressions/placement.ts';
import { bindSortKey, sortKeyLabel } from '../expressions/sort-key.ts';
import type { Scope } from '../names/scope.ts';
import { type BoundFrame, bindFrame, defaultFrame, fixedFrame } from './window-frame.ts';

/** Aggregates that Spark computes only over a whole partition. */
const WHOLE_PARTITION_ONLY: ReadonlySet<string> = new Set(['median', 'percentile_cont', 'percentile_disc']);

/** Applies the OVER clause of `node` to its bound function, which a rewrite may have made into several aggregates. */
export function bindOver(
  node: ast.Call,
  over: ast.Window,
  definition: FunctionDefinition,
  bound: Expression,
  scope: Scope,
): Expression {
  const specification = specificationOf(over, scope);
  const partitionBy = specification.partitionBy.map((key) => bindPartitionKey(key, scope));
  const writtenOrder = specification.orderBy.map((item) => bindSortKey(item, scope));
  if (isGroupingFunction(bound)) throw new SqlError('UNSUPPORTED_EXPR_FOR_WINDOW', `${definition.name} takes no OVER.`);
  checkUse(node, definition, specification);
  const { frame, orderBy, label } = frameFor(definition, bound, specification, writtenOrder, scope);
  const applyWindow = (part: Expression): Expression => {
    const isWindowFunction = definition.kind === 'window' && part.kind === 'call' && part.name === definition.name;
    if (part.kind !== 'aggregate' && !isWindowFunction) return mapChildren(part, applyWindow);
    return { kind: 'window', function: part, partitionBy, orderBy, frame, type: part.type };
  };
  return { ...applyWindow(bound), label: `${labelOf(bound)} OVER (${windowLabel(partitionBy, writtenOrder, label)})` };
}

function specificationOf(over: ast.Window, { windows, query }: Scope): ast.WindowSpecification {
  if (over.kind === 'windowSpecification') return over;
  const named = windows?.find(({ name }) => sameName(name, over.name, query.context.env));
  if (named !== undefined) return named.window;
  const sentence = `No WINDOW clause of this SELECT defines \`${over.name}\`.`;
  throw new SqlError('MISSING_WINDOW_SPECIFICATION', sentence, { position: over.position });
}

function bindPartitionKey(node: ast.Expression, scope: Scope): Expression {
  const key = bindExpression(node, scope);
  if (containsType(key.type, ({ kind }) => kind === 'map' || kind === 'variant')) {
    const sentence = `A window cannot be partitioned by ${labelOf(key)}, whose values cannot be compared.`;
    throw new SqlError('EXPRESSION_TYPE_IS_NOT_ORDERABLE', sentence, { position: node.position });
  }
  return key;
}

function checkUse(node: ast.Call, { kind, name }: FunctionDefinition, window: ast.WindowSpecification): void {
  if (kind !== 'window' && kind !== 'aggregate') {
    throw new SqlError('UNSUPPORTED_EXPR_FOR_WINDOW', `${name} is not an aggregate or a window function.`);
  }
  if (node.distinct) throw new SqlError('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', 'DISTINCT cannot be used with OVER.');
  if (node.filter) throw new SqlError('INVALID_STATEMENT', 'FILTER cannot be used with OVER.');
  const isOrdered = window.orderBy.length > 0;
  if (kind === 'window' && !isOrdered) {
    throw new SqlError('INVALID_STATEMENT', `${name} needs a window with ORDER BY.`);
  }
  const { frame } = window;
  const isFramed = frame && (frame.start.kind !== 'unboundedPreceding' || frame.end.kind !== 'unboundedFollowing');
  const needsWholePartition = WHOLE_PARTITION_ONLY.has(name) || (name === 'listagg' && node.withinGroup !== undefined);
  if (needsWholePartition && (isOrdered || isFramed)) {
    throw new SqlError('INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC', `The window of ${name} takes no ORDER BY or frame.`);
  }
}

function frameFor(
  definition: FunctionDefinition,
  bound: Expression,
  { frame }: ast.WindowSpecification,
  orderBy: readonly SortKey[],
  scope: Scope,
): BoundFrame {
  const written = frame && bindFrame(frame, orderBy, scope);
  if (definition.kind !== 'window' || definition.usesFrame) return written ?? defaultFrame(orderBy);
  const fixed = fixedFrame(bound, orderBy);
  if (written === undefined || written.label === fixed.label) return fixed;
  throw new SqlError('INVALID_STATEMENT', `${definition.name} has a frame of its own, and takes no other.`);
}

function windowLabel(partitionBy: readonly Expression[], orderBy: readonly SortKey[], frame: string): string {
  const partition = partitionBy.length > 0 ? `PARTITION BY ${partitionBy.map(labelOf).join(', ')} ` : '';
  const order = orderBy.length > 0 ? `ORDER BY ${orderBy.map(sortKeyLabel).join(', ')} ` : '';
  return partition + order + frame;
}
