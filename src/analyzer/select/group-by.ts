import { sameName } from '../../catalog/names.ts';
import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import { idsOf, isFoldable, referencedColumns } from '../../plan/references.ts';
import { containsType } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { containsAggregate, containsWindow, refuseAggregatesAndWindows } from '../expressions/placement.ts';
import { attributesOf } from '../names/bound-relation.ts';
import type { NameSource, Scope } from '../names/scope.ts';
import { isStar } from '../names/star.ts';
import type { GroupingKeys } from './grouping.ts';
import { isAnalytics, keysOf, setsOf } from './grouping-elements.ts';
import { isAll, ordinalIn } from './ordinals.ts';
import { inlinedItems, type SelectItem, type SelectList } from './select-list.ts';

/** A key is an expression over the input, the alias of a select item, or an item's position. */
export function bindGroupBy(node: ast.GroupBy, select: ast.Select, list: SelectList, inputScope: Scope): GroupingKeys {
  const { env } = inputScope.query.context;
  const { elements, declared = [] } = node;
  const isNamedAll = list.items.some((item) => item.isAlias && sameName(item.attribute.name, 'all', env));
  if (!isNamedAll && isAll(elements, [inputScope.input], env)) return { keys: inferKeys(list, inputScope) };

  const scope = { ...inputScope, names: [...inputScope.names, itemsAsNames(list, inputScope)] };
  const bound = new Map<ast.Expression, Expression>();
  for (const key of [...declared, ...keysOf(elements)]) {
    bound.set(
      key,
      atPosition(key.position, () => checkKey(bindKey(key, select, list, scope))),
    );
  }
  const keys = [...bound.values()];
  if (!elements.some(isAnalytics)) return { keys };
  return { keys, sets: setsOf(elements).map((set) => set.flatMap((key) => bound.get(key) ?? [])) };
}

export function checkKey(key: Expression): Expression {
  refuseAggregatesAndWindows(key, 'GROUP BY');
  if (!containsType(key.type, ({ kind }) => kind === 'variant')) return key;
  const sentence = `Rows cannot be grouped by ${labelOf(key)}, which is ${typeSql(key.type)}.`;
  throw new SqlError('GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE', sentence);
}

function bindKey(node: ast.Expression, select: ast.Select, list: SelectList, scope: Scope): Expression {
  const ordinal = ordinalIn(node, 'spark.sql.groupByOrdinal', scope.query.context.env);
  if (ordinal === undefined) return bindExpression(node, scope);
  if (select.items.some(isStar)) {
    throw new SqlError('STAR_GROUP_BY_POS', 'GROUP BY cannot use positions when the select list has a *.');
  }
  const candidates = computedBeforeGenerators(list);
  const key = candidates[ordinal - 1];
  if (key === undefined) {
    const sentence = `GROUP BY ${ordinal} is outside the select list, which has ${candidates.length} items.`;
    throw new SqlError('GROUP_BY_POS_OUT_OF_RANGE', sentence);
  }
  if (containsAggregate(key)) {
    throw new SqlError('GROUP_BY_POS_AGGREGATE', `GROUP BY ${ordinal} is ${labelOf(key)}, which has an aggregate.`);
  }
  return key;
}

/** The select list as the aggregation computes it: with each generator's arguments in place of its columns. */
function computedBeforeGenerators({ items, generators }: SelectList): Expression[] {
  const inlined = inlinedItems(items);
  return items.flatMap(({ attribute, expression }) => {
    const isItsColumn = ({ id }: { id: number }): boolean => expression.kind === 'column' && expression.id === id;
    const source = generators.find(({ added }) => added.some(isItsColumn));
    if (source === undefined) return inlined.get(attribute.id) ?? [];
    return isItsColumn(source.added[0]) ? source.generator.args.filter((arg) => !isFoldable(arg)) : [];
  });
}

/** GROUP BY ALL groups by every item that has no aggregate. */
function inferKeys(list: SelectList, { input }: Scope): Expression[] {
  const candidates = computedBeforeGenerators(list);
  const keys = candidates.filter((item) => !containsAggregate(item) && !containsWindow(item)).map(checkKey);
  const inputIds = idsOf(attributesOf(input.columns));
  const bareColumns = referencedColumns(candidates.map(withoutAggregates));
  if (keys.length === 0 && [...bareColumns.keys()].some((id) => inputIds.has(id))) {
    const sentence = 'GROUP BY ALL finds no keys, since every item that uses a column also has an aggregate.';
    throw new SqlError('UNRESOLVED_ALL_IN_GROUP_BY', sentence, { hint: 'List the keys.' });
  }
  return keys;
}

/** The expression with NULL for each aggregate, to see which columns it uses outside them. */
export function withoutAggregates(node: Expression): Expression {
  return node.kind === 'aggregate' ? literal(null, node.type) : mapChildren(node, withoutAggregates);
}

function itemsAsNames({ items, generators }: SelectList, { query: { context } }: Scope): NameSource {
  const enabled = booleanSetting(context.env, 'spark.sql.groupByAliases', true);
  const uses = (item: SelectItem, ids: ReadonlySet<number>): boolean =>
    [...referencedColumns([item.expression]).keys()].some((id) => ids.has(id));
  return (parts) => {
    if (!enabled || parts.length !== 1) return undefined;
    const item = items.find(({ attribute }) => sameName(attribute.name, parts[0], context.env));
    if (item === undefined || uses(item, idsOf(generators.flatMap(({ added }) => added)))) return undefined;
    if (!uses(item, idsOf(attributesOf(items)))) return item.expression;
    const sentence = `GROUP BY cannot use \`${parts[0]}\`, which depends on another alias of the select list.`;
    throw new SqlError('UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_GROUP_BY', sentence);
  };
}
