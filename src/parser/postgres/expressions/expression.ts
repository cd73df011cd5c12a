import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import { BOOLEAN, INT, VOID } from '../../../types/data-type.ts';
import type * as ast from '../../ast/index.ts';
import {
  aliased,
  builtinCall,
  castCall,
  catalogCall,
  columnNamed,
  constant,
  integerConstant,
  junction,
  negated,
} from '../build.ts';
import {
  fieldsOf,
  lastName,
  listOf,
  namesOf,
  positionOf,
  required,
  type Translators,
  translateNode,
} from '../parse-tree.ts';
import { translateCall } from './calls.ts';
import { translateCast, translateConstant, translateParameter, translateValueFunction } from './constants.ts';
import { translateOperator } from './operators.ts';
import { translateSubLink } from './subqueries.ts';

/** All of these order text by code point, as our strings are ordered. */
const BINARY_COLLATIONS = ['default', 'C', 'POSIX', 'C.utf8', 'ucs_basic', 'pg_c_utf8'];
const LAST_SUBSCRIPT = 2 ** 31 - 1;

const TRANSLATORS: Translators<ast.Expression> = {
  A_Const: (node) => translateConstant(node),
  ParamRef: (node) => translateParameter(node),
  TypeCast: (node) => translateCast(node),
  SQLValueFunction: (node) => translateValueFunction(node),
  A_Expr: (node) => translateOperator(node),
  FuncCall: (node) => translateCall(node),
  SubLink: (node) => translateSubLink(node),
  ColumnRef: translateColumn,
  BoolExpr: translateLogic,
  NullTest: translateNullTest,
  BooleanTest: translateBooleanTest,
  CaseExpr: translateCase,
  CollateClause: translateCollate,
  A_Indirection: ({ arg, indirection = [] }) => indirection.reduce(translateAccess, translateExpression(arg)),
  A_ArrayExpr: (node) => builtinCall('array', translateAll(node.elements), positionOf(node)),
  CoalesceExpr: (node) => builtinCall('coalesce', translateAll(node.args), positionOf(node)),
  MinMaxExpr: translateExtreme,
  GroupingFunc: translateGrouping,
  RowExpr: translateRow,
  SetToDefault: (node) => columnNamed('DEFAULT', positionOf(node)),
  NamedArgExpr: (node) => ({
    kind: 'namedArgument',
    position: positionOf(node),
    name: required(node.name),
    value: translateExpression(node.arg),
  }),
};

export function translateExpression(node: pg.Node | undefined): ast.Expression {
  return translateNode(node, TRANSLATORS, undefined);
}

export function translateAll(nodes: readonly pg.Node[] = []): ast.Expression[] {
  return nodes.map(translateExpression);
}

/** A quoted literal where a condition belongs is a boolean. */
export function translateCondition(node: pg.Node | undefined): ast.Expression {
  const condition = translateExpression(node);
  const isUntyped = condition.kind === 'literal' && (condition.type.kind === 'string' || condition.value === null);
  return isUntyped ? castCall(condition, BOOLEAN, condition.position) : condition;
}

export function isStar(node: pg.Node | undefined): boolean {
  return fieldsOf(fieldsOf(node, 'ColumnRef')?.fields?.at(-1), 'A_Star') !== undefined;
}

function translateColumn(node: pg.ColumnRef): ast.Expression {
  const { fields = [] } = node;
  const position = positionOf(node);
  if (isStar({ ColumnRef: node }))
    return { kind: 'star', position, qualifier: namesOf(fields.slice(0, -1)), except: [] };
  return { kind: 'column', position, parts: namesOf(fields), mayNameRow: true };
}

function translateLogic({ boolop, args = [] }: pg.BoolExpr): ast.Expression {
  const operands = args.map(translateCondition);
  return boolop === 'NOT_EXPR' ? negated(operands[0]) : junction(boolop === 'OR_EXPR' ? 'or' : 'and', operands);
}

/** A row is NULL where all of its fields are, and NOT NULL where none is. */
function translateNullTest({ arg, nulltesttype }: pg.NullTest): ast.Expression {
  const operands = translateAll(fieldsOf(arg, 'RowExpr')?.args ?? [required(arg)]);
  const test = nulltesttype === 'IS_NULL' ? 'isnull' : 'isnotnull';
  return junction(
    'and',
    operands.map((operand) => builtinCall(test, [operand], operand.position)),
  );
}

function translateBooleanTest({ arg, booltesttype = 'IS_TRUE' }: pg.BooleanTest): ast.Expression {
  const operand = translateCondition(arg);
  const { position } = operand;
  const truth = booltesttype.endsWith('UNKNOWN') ? null : booltesttype.endsWith('TRUE');
  const test = builtinCall('<=>', [operand, constant(truth, BOOLEAN, position)], position);
  return booltesttype.includes('NOT') ? negated(test) : test;
}

function translateCase(node: pg.CaseExpr): ast.Case {
  return {
    kind: 'case',
    position: positionOf(node),
    operand: node.arg && translateExpression(node.arg),
    branches: listOf(node.args, 'CaseWhen').map(({ expr, result }) => ({
      when: node.arg ? translateExpression(expr) : translateCondition(expr),
      result: translateExpression(result),
    })),
    otherwise: node.defresult && translateExpression(node.defresult),
  };
}

function translateCollate(node: pg.CollateClause): ast.Expression {
  const name = lastName(node.collname);
  if (BINARY_COLLATIONS.includes(name)) return translateExpression(node.arg);
  throw notImplemented(`Postgres's collation ${name}`, { position: positionOf(node) });
}

function translateAccess(operand: ast.Expression, step: pg.Node): ast.Expression {
  const { position } = operand;
  if ('String' in step) return { kind: 'field', position, operand, name: required(step.String.sval) };
  if (!('A_Indices' in step)) throw notImplemented('(value).*', { position });
  const { is_slice: isSlice, lidx: lower, uidx: upper } = step.A_Indices;
  if (!isSlice) return catalogCall('subscript', [operand, translateExpression(upper)], position);
  const from = lower ? translateExpression(lower) : integerConstant(0, position);
  const to = upper ? translateExpression(upper) : integerConstant(LAST_SUBSCRIPT, position);
  return catalogCall('array_slice', [operand, from, to], position);
}

/** Spark's GREATEST and LEAST skip NULLs too, but want two arguments. */
function translateExtreme(node: pg.MinMaxExpr): ast.Expression {
  const position = positionOf(node);
  const args = translateAll(node.args);
  if (args.length === 1) args.push(constant(null, VOID, position));
  return builtinCall(node.op === 'IS_GREATEST' ? 'greatest' : 'least', args, position);
}

/** One bit for each argument, the last being the lowest. */
function translateGrouping(node: pg.GroupingFunc): ast.Expression {
  const position = positionOf(node);
  const bits = translateAll(node.args).map((key) => castCall(builtinCall('grouping', [key], position), INT, position));
  return bits.reduce((mask, bit) => {
    const shifted = builtinCall('*', [mask, integerConstant(2, position)], position);
    return builtinCall('+', [shifted, bit], position);
  });
}

function translateRow(node: pg.RowExpr): ast.Expression {
  const fields = translateAll(node.args).map((item, at) => (item.kind === 'star' ? item : aliased(item, `f${at + 1}`)));
  return builtinCall('struct', fields, positionOf(node));
}
