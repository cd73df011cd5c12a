import { SqlError } from '../../errors/sql-error.ts';
import { castTo, widerTypeWithoutStrings } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import { anyOf, filtered, literal, reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Expand } from '../../plan/logical-plan.ts';
import { referencedColumns } from '../../plan/references.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import { type BoundRelation, qualified } from '../names/bound-relation.ts';
import { scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';

/** Gives each row once for each group of columns, with the group's name and values in place of all the groups. */
export function bindUnpivot(node: ast.Unpivot, query: QueryContext): BoundRelation {
  const { context } = query;
  const input = bindRelation(node.input, query);
  const scope = scopeOver(input, 'FROM', query);
  const groups = node.groups.map(({ columns }) => columns.map((column) => bindExpression(column, scope)));
  if (groups.some((group) => group.length !== node.valueColumns.length)) {
    const sentence = `Each group of UNPIVOT must have ${node.valueColumns.length} columns, one for each value column.`;
    throw new SqlError('UNPIVOT_VALUE_SIZE_MISMATCH', sentence);
  }
  const values = node.valueColumns.map((name, index) =>
    context.ids.attribute(
      name,
      valueType(
        groups.map((group) => group[index]),
        context.env,
      ),
    ),
  );
  const added = [context.ids.attribute(node.nameColumn, STRING), ...values];
  const projections = node.groups.map(({ alias, columns }, index) => [
    literal(alias ?? columns.map(({ parts }) => parts.at(-1)).join('_'), STRING),
    ...groups[index].map((value, column) => castTo(value, values[column].type, context.env)),
  ]);
  const expand: Expand = { kind: 'expand', input: input.plan, added, projections };
  const hasValue = anyOf(values.map((value) => callBuiltin('isnotnull', [reference(value)], context)));
  const unpivoted = referencedColumns(groups.flat());
  return {
    plan: node.includeNulls ? expand : filtered(expand, [hasValue]),
    columns: [...input.columns.filter(({ attribute }) => !unpivoted.has(attribute.id)), ...qualified(added, [])],
  };
}

function valueType(values: readonly Expression[], env: Environment): DataType {
  const types = values.map((value) => value.type);
  const type = widerTypeWithoutStrings(types, env);
  if (type !== undefined) return type;
  const sentence = `UNPIVOT cannot put ${[...new Set(types.map(typeSql))].join(' and ')} in one column.`;
  throw new SqlError('UNPIVOT_VALUE_DATA_TYPE_MISMATCH', sentence);
}
