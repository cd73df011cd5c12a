import { type DataType, INT } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type * as ast from '../ast/index.ts';
import { builtinCall, stringLiteral } from '../spark/expressions/syntax-nodes.ts';

export { builtinCall, stringLiteral };

export function constant(value: Value, type: DataType, position: number): ast.Literal {
  return { kind: 'literal', position, type, value };
}

export function integerConstant(value: number, position: number): ast.Literal {
  return constant(value, INT, position);
}

/** A call of a function or operator of `pg_catalog`. */
export function catalogCall(name: string, args: readonly ast.Expression[], position: number): ast.Call {
  return { kind: 'call', position, name: ['pg_catalog', name], args };
}

/** Postgres's casts are calls, whose second argument is a NULL of the target type. */
export function castCall(operand: ast.Expression, type: DataType, position: number): ast.Call {
  return catalogCall('cast', [operand, constant(null, type, position)], position);
}

export function negated(operand: ast.Expression): ast.Call {
  return builtinCall('not', [operand], operand.position);
}

export function junction(kind: 'and' | 'or', operands: readonly ast.Expression[]): ast.Expression {
  return operands.length === 1 ? operands[0] : { kind, position: operands[0].position, operands };
}

export function columnNamed(name: string, position: number): ast.ColumnReference {
  return { kind: 'column', position, parts: [name] };
}

export function aliased(operand: ast.Expression, name: string): ast.Alias {
  return { kind: 'alias', position: operand.position, operand, name };
}

export function selectFrom(items: readonly ast.Expression[], from?: ast.Relation): ast.Select {
  const { position } = items[0];
  return { kind: 'select', position, hints: [], distinct: false, items, from, windows: [], fullCorrelation: true };
}

/** A subquery in FROM, whose first columns may be given names. */
export function derivedTable(input: ast.Relation, columns?: readonly string[], alias?: string): ast.Aliased {
  return { kind: 'aliased', position: input.position, input, alias, columns, namesFirstColumns: true };
}
