import { SqlError } from '../../errors/sql-error.ts';
import { castImplementation } from '../../functions/cast/index.ts';
import { castTo, widerTypeWithoutStrings } from '../../functions/coercion/index.ts';
import { isUntyped, isUntypedLiteral, withContextTypes } from '../../functions/coercion/untyped.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { ONE_ROW } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { someExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { isFoldable } from '../../plan/references.ts';
import type { DataType, Field } from '../../types/data-type.ts';
import { sameType, typeName, typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { AnalysisContext } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { awaitsParameters } from '../expressions/parameter.ts';
import { type BoundRelation, relationOf } from '../names/bound-relation.ts';
import { NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';

type Cells = readonly (readonly Expression[])[];

/** Every cell is evaluated here, so that a long list is plain data to the later stages. */
export function bindValues(node: ast.Values, query: QueryContext): BoundRelation {
  const { context } = query;
  const scope = scopeOver(NO_INPUT, 'FROM', query);
  const [first] = node.rows;
  const rows = withColumnTypes(
    node.rows.map((row) => bindRow(row, first.length, scope)),
    context,
  );
  const fields = first.map((cell, column) => ({
    name: cell.kind === 'alias' ? cell.name : `col${column + 1}`,
    type: columnType(rows, column, context),
  }));
  if (rows.some((row) => row.some((cell) => awaitsParameters(cell, context)))) {
    return relationOf(unevaluatedRows(rows, fields, context));
  }
  const evaluators = fields.map(({ type }) => cellEvaluator(type, context));
  const values = rows.map((cells) => {
    const row: Value[] = [];
    for (const [column, cell] of cells.entries()) {
      const isCopied =
        context.literals && sameType(cell.type, fields[column].type) && context.literals.append(cell, row);
      if (!isCopied) row.push(evaluators[column](cell));
    }
    return row;
  });
  const output = fields.map(({ name, type }, column) => ({
    ...context.ids.attribute(name, type),
    notNull: values.every((row) => row[column] !== null),
  }));
  return relationOf({ kind: 'values', output, rows: values });
}

function bindRow(row: readonly ast.Expression[], width: number, scope: Scope): Expression[] {
  if (row.length !== width) {
    const sentence = `This row of VALUES has ${row.length} columns, and the first has ${width}.`;
    throw new SqlError('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', sentence, { position: row[0]?.position });
  }
  return row.map((node) => {
    const cell = bindExpression(node, scope);
    if (isFoldable(cell) || awaitsParameters(cell, scope.query.context)) return cell;
    if (someExpression(cell, (part) => part.kind === 'subquery' && part.form === 'scalar')) {
      const errorClass = 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES';
      throw new SqlError(errorClass, 'VALUES cannot hold a subquery.', {
        position: node.position,
        hint: 'Use SELECT.',
      });
    }
    throw new SqlError(
      'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
      `VALUES takes only constants, and ${labelOf(cell)} is not one.`,
      { position: node.position },
    );
  });
}

/** A column of nothing but untyped literals stays untyped, for the table that it may be inserted into. */
function withColumnTypes(rows: Expression[][], { env }: AnalysisContext): Cells {
  for (const column of rows[0].keys()) {
    if (!rows.some((row) => isUntypedLiteral(row[column]))) continue;
    const cells = rows.map((row) => row[column]);
    if (cells.every(isUntyped)) continue;
    const typed = withContextTypes(cells, env, (types) => widerTypeWithoutStrings(types, env));
    for (const [index, row] of rows.entries()) row[column] = typed[index];
  }
  return rows;
}

function columnType(rows: Cells, column: number, { env }: AnalysisContext): DataType {
  const types = [...new Map(rows.map((row) => [typeName(row[column].type), row[column].type])).values()];
  const type = widerTypeWithoutStrings(types, env);
  if (type !== undefined) return type;
  const sentence = `Column ${column + 1} of VALUES mixes ${types.map(typeSql).join(' and ')}.`;
  throw new SqlError('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', sentence);
}

/** Literals, which are most cells, are converted without generating code. */
function cellEvaluator(type: DataType, context: AnalysisContext): (cell: Expression) => Value {
  const { env } = context;
  const conversions = new Map<string, (value: never) => Value>();
  const convert = (value: Value, from: DataType): Value => {
    if (value === null || sameType(from, type)) return value;
    const conversion =
      conversions.get(typeName(from)) ?? castImplementation(from, type, env.ansi ? 'ansi' : 'legacy', env);
    conversions.set(typeName(from), conversion);
    return conversion(value as never);
  };
  return (cell) => {
    try {
      return convert(cell.kind === 'literal' ? cell.value : context.evaluate(cell), cell.type);
    } catch (thrown) {
      if (!(thrown instanceof SqlError) || thrown.errorClass === 'NOT_IMPLEMENTED') throw thrown;
      const sentence = `${labelOf(cell)} in VALUES failed: ${thrown.message}`;
      throw new SqlError('INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION', sentence);
    }
  };
}

/** For a statement that is only described: its markers have no values, but must stay in the plan to get types. */
function unevaluatedRows(rows: Cells, fields: readonly Field[], { ids, env }: AnalysisContext): LogicalPlan {
  const inputs = rows.map((row): LogicalPlan => {
    const items = fields.map(({ name, type }, column) => ids.named(name, castTo(row[column], type, env)));
    return { kind: 'project', input: ONE_ROW, items };
  });
  return { kind: 'union', inputs, output: fields.map(({ name, type }) => ids.attribute(name, type)) };
}
