import type { Expression } from '../plan/expression.ts';
import type { Value } from '../types/value.ts';
import { boxed } from './column-access.ts';
import { compile } from './compile.ts';
import { createEmitter } from './expressions/compile-expression.ts';
import { noPosition, withNotedPosition } from './expressions/positions.ts';

type ConstantFunction = (constants: readonly unknown[], task: object) => Value;

/** Evaluates an expression that uses no column, with the same generated code as a query would. */
export function evaluateConstant(expression: Expression): Value {
  if (expression.kind === 'literal') return expression.value;
  const out = createEmitter();
  out.line(`return ${boxed(out, out.compile(expression))};`);
  const { source, constants } = out.finish('function run(constants, task)');
  const note = noPosition();
  try {
    return compile<ConstantFunction>(source).narrow()(constants, note);
  } catch (thrown) {
    throw withNotedPosition(thrown, note);
  }
}
