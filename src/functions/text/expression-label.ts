import type { Cast, Expression, Junction } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import { typeSql } from '../../types/type-names.ts';
import { isNested } from '../coercion/cast-rules.ts';
import { literalLabel } from './literal-label.ts';

const LAMBDA_VARIABLE = 'namedlambdavariable()';

/** The name that Spark gives to a column that has no alias. */
export function labelOf(expression: Expression): string {
  if (expression.label !== undefined) return expression.label;
  switch (expression.kind) {
    case 'literal':
      return literalLabel(expression.value, expression.type);
    case 'column':
      return expression.name;
    case 'parameter':
      return `$${expression.index + 1}`;
    case 'call':
    case 'aggregate':
      return callLabel(expression.name, expression.args);
    case 'udf':
      return callLabel(expression.definition.name, expression.args);
    case 'cast':
      return castLabel(expression);
    case 'and':
    case 'or':
      return junctionLabel(expression.kind, expression.terms);
    case 'lambda':
      return `lambdafunction(${[labelOf(expression.body), ...expression.parameters.map(() => LAMBDA_VARIABLE)].join(', ')})`;
    case 'subquery':
      return subqueryLabel(expression.form, expression.args);
    case 'let':
      return labelOf(expression.body);
    case 'window':
      return `${labelOf(expression.function)} OVER ()`;
    default:
      return callLabel(expression.kind, childrenOf(expression));
  }
}

export function caseLabel(
  branches: readonly { when: string; result: string }[],
  otherwise: string | undefined,
): string {
  const clauses = branches.map(({ when, result }) => `WHEN ${when} THEN ${result}`);
  if (otherwise !== undefined) clauses.push(`ELSE ${otherwise}`);
  return `CASE ${clauses.join(' ')} END`;
}

function callLabel(name: string, args: readonly Expression[]): string {
  return `${name}(${args.map(labelOf).join(', ')})`;
}

function castLabel({ input, type, mode, explicit }: Cast): string {
  if (!explicit || isNested(type)) return labelOf(input);
  return `${mode === 'try' ? 'TRY_CAST' : 'CAST'}(${labelOf(input)} AS ${typeSql(type)})`;
}

/** Spark reads a chain of terms as a balanced tree. */
function junctionLabel(kind: Junction['kind'], terms: readonly Expression[]): string {
  if (terms.length === 1) return labelOf(terms[0]);
  const middle = Math.ceil(terms.length / 2);
  const halves = [terms.slice(0, middle), terms.slice(middle)].map((half) => junctionLabel(kind, half));
  return `(${halves.join(` ${kind.toUpperCase()} `)})`;
}

function subqueryLabel(form: 'scalar' | 'exists' | 'in', args: readonly Expression[]): string {
  if (form !== 'in') return form === 'scalar' ? 'scalarsubquery()' : 'exists()';
  return `(${args.map(labelOf).join(', ')} IN (listquery()))`;
}
