import { internalError } from '../../errors/sql-error.ts';
import type { ScalarFunction } from '../../functions/definition.ts';
import { definitionOf, signatureOf } from '../../functions/signature.ts';
import type { Call, Expression, Lambda } from '../../plan/expression.ts';
import { asValue, boxed, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { anyNull, type Code, choose, type Operand, valueOperand } from '../operand.ts';
import { callAt } from './positions.ts';
import { unless } from './result-slot.ts';
import { sizeTally } from './size-tally.ts';

/** As in Spark, the arguments after a NULL one are not evaluated, and so cannot fail. */
export function compileArguments(out: Emitter, args: readonly Expression[]): Operand[] {
  const operands: Operand[] = [];
  for (const arg of args) {
    const isPlain = arg.kind === 'column' || arg.kind === 'literal' || arg.kind === 'lambda';
    operands.push(isPlain ? out.compile(arg) : unless(out, anyNull(operands), arg, () => out.compile(arg)));
  }
  return operands;
}

/** Calls the function's implementation. */
export function implementationCall(out: Emitter, call: Call, args: readonly Code[]): Code {
  const definition: ScalarFunction = definitionOf(call.name, 'scalar');
  const implementation = definition.run ?? definition.prepare?.(signatureOf(call));
  if (implementation === undefined) throw internalError(`The function ${call.name} has no implementation.`);
  // The definition's name is ours. It keeps different functions from sharing one call site's type feedback.
  const callee = out.constant(/^\w+$/.test(definition.name) ? `${definition.name}_` : 'operator', implementation);
  return definition.neverFails === true ? `${callee}(${args.join(', ')})` : callAt(out, call, callee, args);
}

export function compileGenericCall(call: Call, out: Emitter): Operand {
  if (!definitionOf(call.name, 'scalar').acceptsNulls)
    return callWithOperands(out, call, compileArguments(out, call.args));
  const args = call.args.map((arg) => boxed(out, out.compile(arg)));
  return unboxed(out, call.type, implementationCall(out, call, args));
}

/** Calls the implementation of a function that gives NULL for a NULL argument. */
export function callWithOperands(out: Emitter, call: Call, operands: readonly Operand[]): Operand {
  const values = operands.map((operand) => asValue(out, operand).value);
  return unboxed(out, call.type, choose(anyNull(operands), 'null', implementationCall(out, call, values)));
}

/** A lambda as a closure, for the functions that have no inline form. */
export function compileLambda({ parameters, body, type }: Lambda, out: Emitter): Operand {
  const lambda = out.name('lambda');
  const names = parameters.map(() => out.name('parameter'));
  const tallied = sizeTally(out, type);
  const writeBody = (): void => {
    out.bindAll(
      parameters,
      parameters.map((parameter, index) => unboxed(out, parameter.type, names[index])),
    );
    out.line(`return ${tallied(boxed(out, out.compile(body)))};`);
  };
  out.block(`const ${lambda} = (${names.join(', ')}) =>`, writeBody, ';');
  return valueOperand(type, lambda);
}
