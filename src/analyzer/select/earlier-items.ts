import { sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { reference } from '../../plan/build.ts';
import { booleanSetting } from '../../types/environment.ts';
import type { BoundGenerator } from '../calls/generator.ts';
import { qualified } from '../names/bound-relation.ts';
import { columnsAsNames, extractFields } from '../names/column-lookup.ts';
import type { NameSource, Scope } from '../names/scope.ts';
import type { SelectItem } from './select-list.ts';

/** Lets an item use the generated columns and the aliases before it. Both lists grow as the items are bound. */
export function withEarlierItems(
  scope: Scope,
  items: readonly SelectItem[],
  generators: readonly BoundGenerator[],
): Scope {
  return withLateralAliases(withGeneratedColumns(scope, generators), items);
}

function withGeneratedColumns(scope: Scope, generators: readonly BoundGenerator[]): Scope {
  const generated: NameSource = (parts) => {
    const columns = generators.flatMap(({ added }) => qualified(added, []));
    return columnsAsNames({ columns }, scope.query.context)(parts);
  };
  return { ...scope, names: [...scope.names, generated], namesInAggregates: scope.names };
}

/** An item may use the alias of an earlier one, unless the input has a column of that name. */
function withLateralAliases(scope: Scope, items: readonly SelectItem[]): Scope {
  const { context } = scope.query;
  if (!booleanSetting(context.env, 'spark.sql.lateralColumnAlias.enableImplicitResolution', true)) return scope;
  const aliases: NameSource = ([name, ...fields]) => {
    const [item, other] = items.filter((each) => each.isAlias && sameName(each.attribute.name, name, context.env));
    if (other !== undefined) {
      throw new SqlError('AMBIGUOUS_LATERAL_COLUMN_ALIAS', `Several earlier items have the alias \`${name}\`.`);
    }
    const label = `lateralAliasReference(${name})`;
    return item && extractFields({ ...reference(item.attribute), label }, fields, context);
  };
  const refusedIn =
    (place: 'AGGREGATE_FUNC' | 'WINDOW'): NameSource =>
    (parts) => {
      if (aliases(parts) === undefined) return undefined;
      const sentence = `An aggregate or a window cannot use \`${parts[0]}\`, an alias in the same select list.`;
      throw new SqlError(`UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${place}`, sentence);
    };
  return {
    ...scope,
    names: [...scope.names, aliases],
    namesInAggregates: [...(scope.namesInAggregates ?? scope.names), refusedIn('AGGREGATE_FUNC')],
    namesInWindows: [...scope.names, refusedIn('WINDOW')],
  };
}
