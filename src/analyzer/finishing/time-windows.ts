import { SqlError } from '../../errors/sql-error.ts';
import type { BindContext } from '../../functions/definition.ts';
import { filtered, ifThenElse, literal, passThrough, reference } from '../../plan/build.ts';
import type { AggregateCall, Call, Expression, WindowCall, WindowFrame } from '../../plan/expression.ts';
import { sameExpression } from '../../plan/expression-key.ts';
import { someExpression, transformUp, visitExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, mapExpressions, outputOf } from '../../plan/plan-tree.ts';
import { INT } from '../../types/data-type.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import { buildStruct } from '../expressions/struct.ts';

/** The rows of an input, each with the window that it falls in. */
interface WindowedRows {
  readonly input: LogicalPlan;
  readonly window: Expression;
}

const EARLIER_ROWS: WindowFrame = { unit: 'rows', start: { kind: 'unbounded' }, end: { kind: 'rows', offset: -1 } };
const ROWS_SO_FAR: WindowFrame = { unit: 'range', start: { kind: 'unbounded' }, end: { kind: 'current' } };
const ALL_ROWS: WindowFrame = { unit: 'rows', start: { kind: 'unbounded' }, end: { kind: 'unbounded' } };

function isTimeWindow(node: Expression): node is Call {
  return node.kind === 'call' && (node.name === 'window' || node.name === 'session_window');
}

/** Replaces a node's call of `window` or `session_window` by a column that is computed below it. */
export function computeTimeWindow(node: LogicalPlan, context: BindContext): LogicalPlan {
  const call = onlyTimeWindow(node);
  if (call === undefined || !('input' in node)) return node;
  const { input, window } =
    call.name === 'window' ? fixedWindows(node.input, call, context) : sessions(node, call, context);
  const replace = (expression: Expression): Expression => (isTimeWindow(expression) ? window : expression);
  const rewritten = mapExpressions({ ...node, input }, (expression) => transformUp(expression, replace));
  return { kind: 'project', input: rewritten, items: outputOf(node).map(passThrough) };
}

function onlyTimeWindow(node: LogicalPlan): Call | undefined {
  const calls: Call[] = [];
  for (const expression of expressionsOf(node)) {
    visitExpression(expression, (part) => {
      if (isTimeWindow(part)) calls.push(part);
    });
  }
  if (calls.every((call) => sameExpression(call, calls[0]))) return calls[0];
  throw new SqlError('INVALID_STATEMENT', 'One clause cannot use two different time windows.');
}

function fixedWindows(input: LogicalPlan, call: Call, context: BindContext): WindowedRows {
  const generator = callBuiltin('windows_holding', call.args, context) as Call;
  const column = context.ids.attribute('window', call.type);
  return { input: { kind: 'generate', input, generator, added: [column], outer: false }, window: reference(column) };
}

/** Each row opens a window as long as the gap. Within a group, windows that touch or overlap merge into one session. */
function sessions(node: LogicalPlan & { input: LogicalPlan }, call: Call, context: BindContext): WindowedRows {
  const [start] = call.args;
  const end = callBuiltin('+', call.args, context);
  const span = (from: Expression, to: Expression): Expression =>
    buildStruct(
      [
        { name: 'start', expression: from },
        { name: 'end', expression: to },
      ],
      context,
    );
  let input = filtered(node.input, [callBuiltin('>', [end, start], context)]);
  if (node.kind !== 'aggregate') return { input, window: span(start, end) };

  const group = node.keys.map((key) => key.expression).filter((key) => !someExpression(key, isTimeWindow));
  const over = (name: string, arg: Expression, partitionBy: readonly Expression[], frame: WindowFrame): Expression => {
    const aggregate = callBuiltin(name, [arg], context) as AggregateCall;
    const orderBy = frame === ALL_ROWS ? [] : [{ expression: start, descending: false, nullsFirst: true }];
    const expression: WindowCall = {
      kind: 'window',
      function: aggregate,
      partitionBy,
      orderBy,
      frame,
      type: aggregate.type,
    };
    const attribute = context.ids.attribute(name, aggregate.type);
    input = { kind: 'window', input, calls: [{ attribute, expression }] };
    return reference(attribute);
  };
  const followsGap = callBuiltin('>', [start, over('max', end, group, EARLIER_ROWS)], context);
  const gapsSoFar = over('sum', ifThenElse(followsGap, literal(1, INT), literal(0, INT)), group, ROWS_SO_FAR);
  const session = [...group, gapsSoFar];
  const window = span(over('min', start, session, ALL_ROWS), over('max', end, session, ALL_ROWS));
  return { input, window };
}
