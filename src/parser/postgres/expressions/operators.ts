import type * as pg from 'libpg-query';
import { SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { builtinCall, catalogCall, junction, negated, stringLiteral } from '../build.ts';
import { fieldsOf, itemsOf, lastName, positionOf, required } from '../parse-tree.ts';
import { translateAll, translateExpression } from './expression.ts';

const COMPARISONS = ['=', '<>', '<', '<=', '>', '>='];

export function translateOperator(node: pg.A_Expr): ast.Expression {
  const { kind, lexpr: left } = node;
  const right = required(node.rexpr);
  const operator = lastName(node.name);
  if (left === undefined) return catalogCall(`prefix${operator}`, [translateExpression(right)], positionOf(node));
  switch (kind) {
    case 'AEXPR_OP_ANY':
    case 'AEXPR_OP_ALL':
      return quantified(kind === 'AEXPR_OP_ANY' ? 'any' : 'all', operator, left, translateExpression(right));
    case 'AEXPR_DISTINCT':
      return negated(infix('<=>', left, right));
    case 'AEXPR_NOT_DISTINCT':
      return infix('<=>', left, right);
    case 'AEXPR_NULLIF':
      return builtinCall('nullif', translateAll([left, right]), positionOf(node));
    case 'AEXPR_IN':
      return operator === '=' ? inList(left, itemsOf(right)) : negated(inList(left, itemsOf(right)));
    case 'AEXPR_BETWEEN':
    case 'AEXPR_BETWEEN_SYM':
      return between(left, itemsOf(right), kind.endsWith('SYM'));
    case 'AEXPR_NOT_BETWEEN':
    case 'AEXPR_NOT_BETWEEN_SYM':
      return negated(between(left, itemsOf(right), kind.endsWith('SYM')));
    default:
      return infix(operator, left, right);
  }
}

/** `left operator ANY (array)`, or ALL. */
export function quantified(
  quantifier: 'any' | 'all',
  operator: string,
  left: pg.Node,
  array: ast.Expression,
): ast.Call {
  const operand = translateExpression(left);
  const { position } = operand;
  return catalogCall(`${quantifier}_element`, [stringLiteral(operator, position), operand, array], position);
}

function infix(operator: string, left: pg.Node, right: pg.Node): ast.Expression {
  const [leftRow, rightRow] = [left, right].map((side) => fieldsOf(side, 'RowExpr')?.args);
  if (leftRow && rightRow && COMPARISONS.includes(operator)) return compareRows(operator, leftRow, rightRow);
  const operands = translateAll([left, right]);
  return catalogCall(operator, operands, operands[0].position);
}

/** Field by field, so that a NULL field can make the answer NULL. */
function compareRows(operator: string, left: readonly pg.Node[], right: readonly pg.Node[]): ast.Expression {
  if (left.length !== right.length) {
    throw new SqlError('PARSE_SYNTAX_ERROR', 'Rows that are compared must have the same number of fields.');
  }
  if (operator === '=' || operator === '<>' || left.length === 1) {
    const terms = left.map((field, index) => infix(operator, field, right[index]));
    return junction(operator === '=' ? 'and' : 'or', terms);
  }
  const tie = junction('and', [infix('=', left[0], right[0]), compareRows(operator, left.slice(1), right.slice(1))]);
  return junction('or', [infix(operator[0], left[0], right[0]), tie]);
}

function inList(left: pg.Node, items: readonly pg.Node[]): ast.Expression {
  if ('RowExpr' in left) {
    const equalities = items.map((item) => infix('=', left, item));
    return junction('or', equalities);
  }
  const operand = translateExpression(left);
  return { kind: 'inList', position: operand.position, operand, values: translateAll(items) };
}

function between(value: pg.Node, [first, second]: readonly pg.Node[], isSymmetric: boolean): ast.Expression {
  const within = (lower: pg.Node, upper: pg.Node): ast.Expression =>
    junction('and', [infix('>=', value, lower), infix('<=', value, upper)]);
  return isSymmetric ? junction('or', [within(first, second), within(second, first)]) : within(first, second);
}
