import { atPosition } from '../../errors/sql-error.ts';
import { dataTypeMismatch } from '../../functions/binding/errors.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression, SortKey } from '../../plan/expression.ts';
import { isOrderable } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Scope } from '../names/scope.ts';
import { bindExpression } from './bind-expression.ts';

export function bindSortKey(item: ast.SortItem, scope: Scope): SortKey {
  return sortKey(item, bindExpression(item.expression, scope));
}

/** Sorts by `expression` in the direction that `item` asks for. */
export function sortKey(item: ast.SortItem, expression: Expression): SortKey {
  return atPosition(item.position, () => {
    if (!isOrderable(expression.type)) {
      throw dataTypeMismatch('INVALID_ORDERING_TYPE', `Values of ${typeSql(expression.type)} have no order.`);
    }
    return {
      expression,
      descending: item.descending,
      nullsFirst: item.nulls ? item.nulls === 'first' : !item.descending,
    };
  });
}

export function sortKeyLabel({ expression, descending, nullsFirst }: SortKey): string {
  return `${labelOf(expression)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}
