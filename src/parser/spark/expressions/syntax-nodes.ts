import { BOOLEAN, STRING } from '../../../types/data-type.ts';
import type { Call, Expression, Literal } from '../../ast/index.ts';

/** The call that an operator or a piece of special syntax stands for. */
export function builtinCall(name: string, args: readonly Expression[], position: number): Call {
  return { kind: 'call', position, name: [name], args, builtin: true };
}

export function negatedIf(negated: boolean, operand: Expression): Expression {
  return negated ? builtinCall('not', [operand], operand.position) : operand;
}

export function stringLiteral(value: string, position: number): Literal {
  return { kind: 'literal', position, type: STRING, value };
}

export function booleanLiteral(value: boolean, position: number): Literal {
  return { kind: 'literal', position, type: BOOLEAN, value };
}
