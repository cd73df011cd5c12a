import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { fieldOrdinal, structField } from '../../functions/access/extract.ts';
import type { BindContext } from '../../functions/definition.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { typeSql } from '../../types/type-names.ts';
import { buildStruct } from '../expressions/struct.ts';
import { findColumn } from './column-lookup.ts';
import type { StarItem } from './star.ts';
import { unresolvedColumn } from './unresolved-column.ts';

/** The ordinal of a column or field, and the names of the fields inside it that lead to what is left out. */
interface Exclusion {
  readonly ordinal: number;
  readonly fields: readonly string[];
}

/** `* EXCEPT (a, b.c)` leaves out column a, and rebuilds the struct b without its field c. */
export function withoutExcluded(
  items: StarItem[],
  excluded: readonly ast.ColumnReference[],
  context: BindContext,
): StarItem[] {
  if (excluded.length === 0) return items;
  const columns = items.map(({ name, expression, qualifier }, id) => ({
    attribute: { id, name, type: expression.type },
    qualifier,
  }));
  const exclusions = excluded.map(({ parts, position }) =>
    atPosition(position, () => {
      const match = findColumn({ columns }, parts, context.env);
      if (match === undefined) throw unresolvedColumn(parts, columns);
      return { ordinal: match.column.attribute.id, fields: match.fields };
    }),
  );
  return exclude(items, exclusions, context);
}

function exclude(items: readonly StarItem[], exclusions: readonly Exclusion[], context: BindContext): StarItem[] {
  return items.flatMap((item, ordinal) => {
    const paths = exclusions.filter((exclusion) => exclusion.ordinal === ordinal).map(({ fields }) => fields);
    if (paths.length === 0) return [item];
    if (paths.every((path) => path.length > 0)) {
      return [{ name: item.name, qualifier: [], expression: structWithout(item.expression, paths, context) }];
    }
    if (paths.length === 1) return [];
    throw new SqlError('EXCEPT_OVERLAPPING_COLUMNS', `\`${item.name}\`, or a part of it, is left out more than once.`);
  });
}

function structWithout(value: Expression, paths: readonly (readonly string[])[], context: BindContext): Expression {
  const { type } = value;
  if (type.kind !== 'struct') {
    throw new SqlError('INVALID_EXTRACT_BASE_FIELD_TYPE', `${typeSql(type)} has no fields to leave out.`);
  }
  const fields = type.fields.map(({ name }, ordinal) => ({
    name,
    expression: structField(value, ordinal, context.env),
    qualifier: [],
  }));
  const exclusions = paths.map(([name, ...rest]) => ({ ordinal: fieldOrdinal(type, name, context.env), fields: rest }));
  return buildStruct(exclude(fields, exclusions, context), context);
}
