import { SqlError } from '../../errors/sql-error.ts';
import type { BindContext } from '../../functions/definition.ts';
import type { ColumnReference, Expression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { NamedColumn } from '../names/bound-relation.ts';
import { matchColumns, matchedValue } from '../names/column-lookup.ts';
import type { NameSource, Scope } from '../names/scope.ts';
import type { Grouping } from './grouping.ts';
import { inlinedItems, type SelectItem, type SelectList } from './select-list.ts';

/** What HAVING and ORDER BY are bound against. */
export interface SelectBlock {
  readonly inputScope: Scope;
  readonly list: SelectList;
  readonly grouping: Grouping | undefined;
  readonly distinct: boolean;
}

/** Where a name is ambiguous among these columns, or lacks the field that follows it, the next source gets its turn. */
export function tentativeNames(columns: readonly NamedColumn[], context: BindContext): NameSource {
  return (parts) => {
    const matches = matchColumns({ columns }, parts, context.env);
    try {
      return matches.length === 1 ? matchedValue(matches[0], context) : undefined;
    } catch (thrown) {
      if (thrown instanceof SqlError) return undefined;
      throw thrown;
    }
  };
}

/** Inside an aggregate a name is a column of the input, or else stands for the expression of the item that has it. */
export function namesInAggregates(items: readonly SelectItem[], { names, query }: Scope): NameSource[] {
  const itemNames = tentativeNames(items, query.context);
  const itemExpressions: NameSource = (parts): Expression | undefined => {
    const found = itemNames(parts);
    return found && substitute(found, inlinedItems(items));
  };
  return [...names, itemExpressions];
}

/** After grouping, the columns that are not keys are gone. */
export function lostInGrouping({ name }: ColumnReference): SqlError {
  return new SqlError('UNRESOLVED_COLUMN.WITH_SUGGESTION', `\`${name}\` is neither a grouping key nor a select item.`, {
    hint: `Add it to GROUP BY, or use an aggregate such as max(${name}).`,
  });
}
