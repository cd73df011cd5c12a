import { SqlError } from '../../errors/sql-error.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type { Expression } from '../../plan/expression.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import { referencedColumns } from '../../plan/references.ts';
import { typeSql } from '../../types/type-names.ts';
import { containsAggregate, containsWindow, misplacedOuterReference } from '../expressions/placement.ts';
import type { Scope } from '../names/scope.ts';
import { isOuterColumn } from '../query-context.ts';

export function checkAggregateArguments(name: string, args: readonly Expression[]): void {
  if (args.some(containsAggregate)) {
    throw new SqlError('NESTED_AGGREGATE_FUNCTION', `The argument of ${name} cannot hold another aggregate.`, {
      hint: 'Compute the inner one in a subquery.',
    });
  }
  if (args.some(containsWindow)) {
    throw new SqlError('INVALID_STATEMENT', `The argument of the aggregate ${name} cannot hold a window call.`, {
      hint: 'Compute the window call in a subquery.',
    });
  }
  if (args.some(isVolatile)) {
    const sentence = `The argument of the aggregate ${name} must be deterministic.`;
    throw new SqlError('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', sentence);
  }
}

export function checkAggregateFilter(filter: Expression): void {
  const refuse = (subclass: string, fault: string): never => {
    throw new SqlError(`INVALID_AGGREGATE_FILTER.${subclass}`, `The condition of FILTER ${fault}.`);
  };
  if (isVolatile(filter)) refuse('NON_DETERMINISTIC', 'must be deterministic');
  if (filter.type.kind !== 'boolean') refuse('NOT_BOOLEAN', `must be BOOLEAN, not ${typeSql(filter.type)}`);
  if (containsAggregate(filter)) refuse('CONTAINS_AGGREGATE', 'cannot hold an aggregate');
  if (containsWindow(filter)) refuse('CONTAINS_WINDOW_FUNCTION', 'cannot hold a window call');
}

/** An aggregate over columns of the outer query alone belongs to that query, and is a plain value in this one. */
export function assignToItsQuery(aggregate: Expression, { query, clause }: Scope): Expression {
  const { outer } = query;
  if (outer === undefined) return aggregate;
  const columns = [...referencedColumns([aggregate]).values()];
  const outerCount = columns.filter((column) => isOuterColumn(column, query)).length;
  if (outerCount === 0 || (query.fullCorrelation && outerCount < columns.length)) return aggregate;
  if (outerCount < columns.length) {
    throw new SqlError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES',
      `${labelOf(aggregate)} mixes columns of the subquery with columns of the outer query.`,
    );
  }
  const { lendAggregate } = outer.scope;
  if (lendAggregate === undefined || (clause !== 'WHERE' && clause !== 'HAVING')) {
    throw misplacedOuterReference('an aggregate here');
  }
  return lendAggregate(aggregate);
}
