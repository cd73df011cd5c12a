import { SqlError } from '../../errors/sql-error.ts';
import { dataTypeMismatch } from '../../functions/binding/errors.ts';
import { checkDeterminate, unifyCollations } from '../../functions/coercion/collation.ts';
import { castTo, widerType } from '../../functions/coercion/index.ts';
import { isUntypedLiteral, typedLike } from '../../functions/coercion/untyped.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { Expression, Subquery } from '../../plan/expression.ts';
import { visitExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from '../../plan/plan-tree.ts';
import type { References } from '../../plan/references.ts';
import { BOOLEAN, type DataType, isOrderable } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { planOf } from '../names/bound-relation.ts';
import type { Scope } from '../names/scope.ts';
import { correlatedTo } from '../query-context.ts';
import { bindRelation } from '../relations/bind-relation.ts';
import { castColumns } from '../relations/cast-columns.ts';
import { bindExpanded } from './predicates.ts';
import { checkCorrelatedJoins } from './subquery-checks.ts';

interface InnerQuery {
  readonly plan: LogicalPlan;
  /** Spark names a subquery after the outer columns that it uses. */
  readonly outerNames: string;
}

export function bindScalarSubquery(node: ast.Relation, scope: Scope): Subquery {
  const { plan, outerNames } = bindInnerQuery(node, scope);
  const output = outputOf(plan);
  if (output.length !== 1) {
    throw new SqlError(
      'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
      `A subquery used as a value must have one column, and this one has ${output.length}.`,
    );
  }
  const label = `scalarsubquery(${outerNames})`;
  return { kind: 'subquery', form: 'scalar', plan, args: [], type: output[0].type, label };
}

export function bindExists(node: ast.Exists, scope: Scope): Subquery {
  const { plan, outerNames } = bindInnerQuery(node.query, scope);
  const label = `exists(${outerNames})`;
  return { kind: 'subquery', form: 'exists', plan, args: [], type: BOOLEAN, label };
}

export function bindInSubquery(node: ast.InSubquery, scope: Scope): Subquery {
  const { context } = scope.query;
  const written = bindExpanded(comparedValues(node.operand), scope);
  const { plan, outerNames } = bindInnerQuery(node.query, scope);
  const output = outputOf(plan);
  if (output.length !== written.length) {
    const sentence = `IN has ${written.length} values on its left, and a subquery of ${output.length} columns.`;
    throw dataTypeMismatch('IN_SUBQUERY_LENGTH_MISMATCH', sentence);
  }
  const values = written.map((value, index) =>
    isUntypedLiteral(value) ? typedLike(value.value, output[index].type, context.env) : value,
  );
  const types = values.map((value, index) => comparisonType(value, reference(output[index]), context.env));
  return {
    kind: 'subquery',
    form: 'in',
    plan: castColumns(plan, types, context),
    args: values.map((value, index) => castTo(value, types[index], context.env)),
    type: BOOLEAN,
    label: `(${valuesLabel(values)} IN (listquery(${outerNames})))`,
  };
}

function comparedValues(operand: ast.Expression): readonly ast.Expression[] {
  if (operand.kind === 'row') return operand.items;
  const isStruct = operand.kind === 'call' && operand.builtin && operand.name[0] === 'struct';
  return isStruct ? operand.args : [operand];
}

function valuesLabel(values: readonly Expression[]): string {
  if (values.length === 1) return labelOf(values[0]);
  const nameOf = (value: Expression, index: number): string =>
    value.kind === 'column' || value.kind === 'literal' ? labelOf(value) : `_${index}`;
  const fields = values.map((value, index) => `'${nameOf(value, index)}', ${labelOf(value)}`);
  return `named_struct(${fields.join(', ')})`;
}

function comparisonType(value: Expression, column: Expression, env: Environment): DataType {
  const operands = unifyCollations([value, column], env);
  checkDeterminate('IN', operands);
  const type = widerType(
    operands.map((operand) => operand.type),
    env,
  );
  if (type === undefined) {
    const sentence = `IN cannot compare ${typeSql(value.type)} with a subquery's column of ${typeSql(column.type)}.`;
    throw dataTypeMismatch('IN_SUBQUERY_DATA_TYPE_MISMATCH', sentence);
  }
  if (!isOrderable(type)) throw dataTypeMismatch('INVALID_ORDERING_TYPE', `IN cannot compare ${typeSql(type)}.`);
  return type;
}

function bindInnerQuery(node: ast.Relation, scope: Scope): InnerQuery {
  const query = correlatedTo(scope);
  const plan = planOf(bindRelation(node, query));
  if (!query.fullCorrelation) checkCorrelatedJoins(plan, query.outer.used);
  return { plan, outerNames: outerMentions(plan, query.outer.used).join(', ') };
}

/** The name of an outer column for each time that it is used, from the top of the plan down. */
function outerMentions(plan: LogicalPlan, outerColumns: References): string[] {
  const names: string[] = [];
  if (outerColumns.size === 0) return names;
  for (const expression of expressionsOf(plan)) {
    visitExpression(expression, (node) => {
      if (node.kind === 'column' && outerColumns.has(node.id)) names.push(node.name);
    });
  }
  return [...names, ...inputsOf(plan).flatMap((input) => outerMentions(input, outerColumns))];
}
