import { layoutOf } from '../../columns/column.ts';
import { internalError } from '../../errors/sql-error.ts';
import type { Expression, Literal } from '../../plan/expression.ts';
import { Emitter } from '../emitter.ts';
import { compileCast } from '../inline/casts.ts';
import { compileInList } from '../inline/in-list.ts';
import { INLINE_FORMS } from '../inline/index.ts';
import { nullOperand, type Operand, valueOperand } from '../operand.ts';
import { compileGenericCall, compileLambda } from './calls.ts';
import { compileCase, compileCoalesce, compileJunction, compileLet, compileTry } from './control-flow.ts';
import { compilePerEntry } from './per-entry.ts';
import { compileUdf } from './udf-calls.ts';

export function createEmitter(): Emitter {
  return new Emitter((expression, out) => compilePerEntry(expression, out) ?? compileExpression(expression, out));
}

function compileExpression(expression: Expression, out: Emitter): Operand {
  switch (expression.kind) {
    case 'literal':
      return compileLiteral(expression, out);
    case 'column':
      return out.column(expression);
    case 'call':
      return INLINE_FORMS.get(expression.name)?.(expression, out) ?? compileGenericCall(expression, out);
    case 'udf':
      return compileUdf(expression, out);
    case 'cast':
      return compileCast(expression, out);
    case 'and':
    case 'or':
      return compileJunction(expression, out);
    case 'case':
      return compileCase(expression, out);
    case 'coalesce':
      return compileCoalesce(expression, out);
    case 'inList':
      return compileInList(expression, out);
    case 'let':
      return compileLet(expression, out);
    case 'try':
      return compileTry(expression, out);
    case 'lambda':
      return compileLambda(expression, out);
    case 'parameter':
    case 'subquery':
    case 'aggregate':
    case 'window':
      throw internalError(`An expression of the kind ${expression.kind} reached the code generator.`);
  }
}

function compileLiteral({ value, type }: Literal, out: Emitter): Operand {
  if (value === null) return nullOperand(type);
  if (typeof value === 'boolean') return valueOperand(type, String(value));
  if (typeof value === 'string') return { ...valueOperand(type, out.constant('literal', value)), text: value };
  if (typeof value !== 'number') return valueOperand(type, out.constant('literal', value));
  const constant = out.constant('literal', value, (slot) => (layoutOf(type) === 'int32' ? `${slot} | 0` : `+${slot}`));
  return { ...valueOperand(type, constant), narrow: true };
}
