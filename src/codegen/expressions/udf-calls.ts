import { directUdf, isSandboxed, SandboxedCalls, scalarUdf, takesPlainValues } from '../../functions/udf/index.ts';
import type { UdfCall } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { asValue, boxed, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { anyNull, type Code, NEVER, not, type Operand, valueOperand } from '../operand.ts';
import { callAt } from './positions.ts';
import { ResultSlot } from './result-slot.ts';

export function compileUdf(call: UdfCall, out: Emitter): Operand {
  const { definition, type } = call;
  const operands = call.args.map((arg) => out.compile(arg));
  if (!isSandboxed(definition) && takesPlainValues(definition)) return compileDirectCall(call, operands, out);
  const values = operands.map((operand) => boxed(out, operand));
  if (isSandboxed(definition)) {
    const calls = out.constant('sandboxed', new SandboxedCalls(definition));
    return unboxed(out, type, callAt(out, call, `${calls}.onRow`, ['task.sandbox', `[${values.join(', ')}]`]));
  }
  return unboxed(out, type, callAt(out, call, out.constant('udf', scalarUdf(definition)), values));
}

/** With nothing between the loop and the user's function, V8 can inline it and keep its numbers unboxed. */
function compileDirectCall(call: UdfCall, operands: readonly Operand[], out: Emitter): Operand {
  const { fn, serial, readResult, failure } = directUdf(call.definition);
  // The serial number keeps different functions from sharing one call site's type feedback.
  const callee = out.constant(`udf${serial}_`, fn);
  const values = operands.map((operand) => asValue(out, operand).value);
  const slot = new ResultSlot(out, call.type);
  const writeCall = (): void => {
    const result = out.define('returned', `${callee}(${values.join(', ')})`);
    const plain = plainResult(call.type, result);
    out.when(
      plain.condition,
      () => slot.assign(valueOperand(call.type, plain.value)),
      () => slot.assign(unboxed(out, call.type, `${out.constant('readResult', readResult)}(${result})`)),
    );
  };
  const rethrow = ` catch (thrown) { throw ${callAt(out, call, out.constant('failure', failure), ['thrown'])}; }`;
  out.when(not(anyNull(operands)), () => out.block('try', writeCall, rethrow));
  return slot.operand;
}

/** When a result needs no conversion, and what it then is. */
function plainResult({ kind }: DataType, result: Code): { condition: Code; value: Code } {
  const isNumber = `typeof ${result} === 'number'`;
  switch (kind) {
    case 'boolean':
      return { condition: `typeof ${result} === 'boolean'`, value: result };
    case 'int':
      return { condition: `${isNumber} && ${result} === (${result} | 0)`, value: `${result} | 0` };
    default:
      return { condition: kind === 'double' ? isNumber : NEVER, value: result };
  }
}
