import { endsWithNames, quoteName } from '../../catalog/names.ts';
import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { structField } from '../../functions/access/extract.ts';
import { translateJavaRegex } from '../../functions/regex/java/translate.ts';
import { firstMatch as firstRegexMatch } from '../../functions/regex/matching.ts';
import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { asOuterReference } from '../expressions/column.ts';
import { type NamedColumn, originOf } from './bound-relation.ts';
import { firstMatch, type Scope } from './scope.ts';
import { withoutExcluded } from './star-except.ts';

/** One of the values that a star stands for. */
export interface StarItem extends Omit<NamedColumn, 'attribute'> {
  readonly name: string;
  readonly expression: Expression;
}

export function isStar(node: ast.Expression): node is ast.Star | ast.ColumnPattern {
  return node.kind === 'star' || node.kind === 'columnPattern';
}

export function expandStar(star: ast.Star | ast.ColumnPattern, scope: Scope): StarItem[] {
  return atPosition(star.position, () => {
    const items = itemsOf(star.qualifier, scope) ?? outerItemsOf(star.qualifier, scope);
    const { context } = scope.query;
    if (star.kind === 'star') return withoutExcluded(items, star.except, context);
    const pattern = translateJavaRegex(`\\A(?:${star.pattern})\\z`, context.env.caseSensitive ? '' : 'i');
    return items.filter((item) => firstRegexMatch(pattern, item.name) !== null);
  });
}

export function starItem(column: NamedColumn): StarItem {
  const { attribute, qualifier } = column;
  return { name: attribute.name, expression: reference(attribute), qualifier, origin: originOf(column) };
}

function itemsOf(qualifier: readonly string[], { input, names, query }: Scope): StarItem[] | undefined {
  if (qualifier.length === 0) return input.columns.map(starItem);
  const columns = [...(input.hidden ?? []), ...input.columns].filter(
    (column) => !column.isMetadata && endsWithNames(column.qualifier, qualifier, query.context.env),
  );
  if (columns.length > 0) return columns.map(starItem);
  const value = firstMatch(names, qualifier);
  return value && fieldsOf(value, qualifier, query.context.env);
}

function outerItemsOf(qualifier: readonly string[], { query }: Scope): StarItem[] {
  const { outer } = query;
  const items = outer && itemsOf(qualifier, outer.scope);
  if (outer !== undefined && items !== undefined) {
    return items.map((item) => ({ ...item, expression: asOuterReference(item.expression, outer) }));
  }
  const parameter = query.routineParameters?.(qualifier);
  if (parameter !== undefined) return fieldsOf(parameter, qualifier, query.context.env);
  throw new SqlError('CANNOT_RESOLVE_STAR_EXPAND', `There is no table or struct named ${quoteName(qualifier)} here.`);
}

function fieldsOf(value: Expression, name: readonly string[], env: Environment): StarItem[] {
  if (value.type.kind !== 'struct') {
    throw new SqlError('INVALID_STATEMENT', `${quoteName(name)} is ${typeSql(value.type)}, so it has no fields for *.`);
  }
  return value.type.fields.map((field, ordinal) => ({
    name: field.name,
    expression: structField(value, ordinal, env),
    qualifier: [],
  }));
}
