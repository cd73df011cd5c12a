import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { type BoundRelation, renamed, requalified } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';
import { applyHints } from './hints.ts';

const UNNAMED_SUBQUERY = '__auto_generated_subquery_name';

const COUNT_ERRORS: Partial<Record<ast.Relation['kind'], ErrorClass>> = {
  values: 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
  tableFunction: 'NUM_TABLE_VALUE_ALIASES_MISMATCH',
};

export function bindAliased(node: ast.Aliased, query: QueryContext): BoundRelation {
  const { input, alias, columns } = node;
  const inner = bindRelation(input, { ...query, hints: undefined, isNestedQuery: false });
  const kept = columns && node.namesFirstColumns ? inner.columns.slice(columns.length) : [];
  const names = columns?.concat(kept.map(({ attribute }) => attribute.name));
  const named = withColumnAliases(inner, names, COUNT_ERRORS[input.kind]);
  const qualifier = [alias ?? UNNAMED_SUBQUERY];
  return applyHints(requalified(named, qualifier), qualifier, query);
}

export function withColumnAliases(
  relation: BoundRelation,
  names: readonly string[] | undefined,
  errorClass: ErrorClass = 'ASSIGNMENT_ARITY_MISMATCH',
): BoundRelation {
  if (names === undefined) return relation;
  if (names.length === relation.columns.length) return renamed(relation, names);
  throw new SqlError(errorClass, `There are ${names.length} aliases for ${relation.columns.length} columns.`);
}
